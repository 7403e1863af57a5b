"""All the panels around one run, on one screen."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape

from .. import upward
from ..engine.pivoting.own_rule import RuleFunction
from ..engine.run.position import Position
from ..engine.run.simplex import Simplex
from ..formats.run_json import SearchRecord
from ..integer.methods import in_style
from ..integer.search import Search
from ..model.coerce import flag
from ..model.problem import LinearProgram
from ..model.style import StyleLike, as_style
from ..views import html
from ..views.integer.steps import steps_html
from ..views.polytope.scene import Scene
from ..views.problem import problem_html
from ..views.status import story_html
from .controls import ControlsPanel
from .dictionary import DictionaryPanel
from .dual import DualPanel, has_flat_dual
from .editor import EditorPanel
from .edits import EditingPanel
from .panel import Panel, Source, engine
from .polytope import PolytopePanel
from .practice import PracticePanel
from .rule_picker import RulePanel
from .search import SearchPanel
from .tree import TreePanel, is_flow
from .widget import Widget

NARROW = 700
"""With fewer pixels across, the picture is a tab like the others."""

_LATER = {
    "Answer": "widgets.answer.AnswerPanel",
    "Bounds": "widgets.bounds.BoundsPanel",
    "Statements": "widgets.statement_picker.StatementPanel",
}
"""Imported and made when first shown."""

_HEAD = '<div class="sw-head" data-piece="head"></div>'
_CORNERS = "M0 0h5v1.5H1.5V5H0zM7 0h5v5h-1.5V1.5H7zM0 7h1.5v3.5H5V12H0zM10.5 7H12v5H7v-1.5h3.5z"


class ExplorerPanel(EditingPanel):
    """The menus, the controls, the picture beside the chosen tab, and one sentence."""

    style = "sw-explorer"

    def __init__(
        self,
        run: Source,
        rules: Iterable[RuleFunction],
        practice: bool,
        search: Search | None = None,
    ) -> None:
        super().__init__(run)
        run = self.simplex
        self._picker, self._controls = RulePanel(run, rules), ControlsPanel(run)
        self._region, self._graph = PolytopePanel(run), TreePanel(run)
        self._editor, self._dictionary = EditorPanel(run), DictionaryPanel(run)
        self._exercise = PracticePanel(run)
        self._dictionary.shared = self._exercise.shared = True
        self._tabs: dict[str, Panel] = {"Problem": self._editor, "Dual": DualPanel(run)}
        self._tabs["Integer"] = self.integer = SearchPanel(run)
        self._tab, self._prefers_graph = "Integer" if search else "Dictionary", True
        self._beside = self._tab
        """The last tab other than the picture."""
        self._editor.keeps_integers = True
        if search:
            self._edits.keep(search)
        self._pane_width, self._graph.width, self._graph.height = 450, 390, 380
        self._surveyed: LinearProgram | None = None
        self._left_at: Position | None = None
        """Where practice was last switched off."""
        self._switch(practice)

    def _switch(self, practice: bool) -> None:
        self.practice, self._edits.replaying = practice, not practice
        self._controls.practice = self._region.practice = self._graph.practice = practice
        self._tabs["Dictionary"] = self._exercise if practice else self._dictionary
        self._controls.stop()
        self.integer.stop()

    def _survey(self) -> None:
        """Once for each problem."""
        if (lp := self.simplex.problem) is not self._surveyed:
            self._surveyed, self._is_flow, self._has_dual = lp, is_flow(lp), has_flat_dual(lp)
            self._problem = html.bounded("Writing it out", lambda: problem_html(lp, live=True))

    def _stated(self) -> str:
        size, classes = max(self.simplex.problem.shape), "sw-stated"
        classes += " sw-flowing" * (size > 4 or self.width < NARROW) + " sw-large" * (size > 7)
        content = '<summary>The problem</summary><div data-piece="problem"></div>'
        folded = self._dictionary.shows_table()  # which has all of the problem in it
        return html.tag("details", content, class_=classes, open=not folded, data_key=int(folded))

    def _titles(self) -> list[str]:
        more = [] if self.practice else [*_LATER, *["Dual"] * self._has_dual]
        more = ["Integer"] * self._has_search() + more
        return [*["Picture"] * (self.width < NARROW), "Dictionary", "Problem", *more]

    def _has_search(self) -> bool:
        return bool(self.simplex.problem.integers) and not self.practice and self.integer.fits()

    def _searching(self) -> bool:
        """Whether the controls, the picture and the sentence are the search's."""
        return self._beside == "Integer" and self._has_search()

    def saved(self) -> tuple[Position, SearchRecord | None]:
        return self._edits.saved()

    def _head(self) -> str:
        setting = self.simplex.position.setting
        summary = html.tag("summary", "More" + " •" * bool(setting.order), class_="sw-button")
        styles, narrow = self._dictionary.styles, self.width < NARROW
        folded = self._picker.ties() + html.muted(escape(self._picker.summary()))
        book = html.field("Textbook", styles.book()) * narrow
        folded += html.tag("div", book + styles.settings(), class_="sw-settings")
        box = html.tag("input", type="checkbox", data_action="practice", checked=self.practice)
        told = "Full screen"
        parts = [
            self._editor.gallery(),
            self._picker.menus(),
            html.tag("span", styles.book() * (not narrow), class_="sw-book"),
            f'<details class="sw-more">{summary}<div>{folded}</div></details>',
            f'<label class="sw-tick">{box} Practice</label>',
            html.tag(
                "button",
                html.icon(_CORNERS),
                class_="sw-button sw-icon sw-expand",
                aria_label=told,
                title=told,
            ),
        ]
        # With the alert, so that the page puts a menu back when a choice is refused.
        return "".join(parts) + html.tag("template", data_alert=self.alert)

    def _part(self, what: str, render: Callable[[], str], choice: str = "") -> str:
        """Each has an allowance of its own, so that one too dear leaves the others in sight."""
        shown = self.integer.subject() if self._searching() else self.simplex.position
        return self._within_allowance(what, (shown, choice, self.practice), render)

    def _figure(self) -> str:
        kinds = {"graph": "Graph", "region": "Region"}
        chosen = "graph" if self._shows_graph() else "region"
        switch = html.select("picture", kinds, chosen, aria_label="Picture")
        switch *= self._is_flow and not self._searching()
        draw = self._graph.figure if chosen == "graph" else self._region.render
        content = self._part("The picture", lambda: draw(switch), chosen)
        role = "tabpanel" if self._tab == "Picture" else "group"
        hidden = self.width < NARROW and self._tab != "Picture"
        return html.tag(
            "div", content, class_="sw-figure", role=role, aria_label="The picture", hidden=hidden
        )

    def _shows_graph(self) -> bool:
        return self._is_flow and self._prefers_graph and not self._searching()

    def _pane(self) -> str:
        if self._tab == "Picture":
            return ""
        if self._tab not in self._tabs:
            self._tabs[self._tab] = upward.load(_LATER[self._tab])(self.simplex)
        panel, scene = self._tabs[self._tab], self._region.scene
        panel.width = self._pane_width
        drawn = isinstance(scene, Scene) and bool(scene.region.corners or scene.region.empty)
        self._dictionary.linked = self._exercise.linked = drawn or self._shows_graph()
        content, render = "", self._editor.sheet if panel is self._editor else panel.render
        if self._tab == "Dictionary":
            content = self._stated() + html.tag("div", self._picker.offer())
            render = panel.render if self.practice else self._dictionary.algebra
        content += self._part("This tab", render, self._tab)
        state = {"role": "tabpanel", "aria_label": self._tab, "tabindex": 0}
        # Under a new key, the pane is scrolled to its start.
        key = (
            (self.practice, self.simplex.problem.shape) if self._tab == "Dictionary" else self._tab
        )
        return html.tag("div", content, class_=f"sw-pane {panel.style}", data_key=key, **state)

    def _sentence(self) -> str:
        here = self.simplex.position
        if self._searching():
            return self.integer.sentence()
        if scrubber := self._editor.scrubber.render(undo=self._tab != "Problem"):
            return scrubber
        if offer := self._editor.what_if():
            return offer
        if self.practice:
            return f"Make each pivot yourself. {escape(self._picker.summary())}"
        if here.problem.integers and not here.pivots:
            return self.integer.offer(self._editor.sentence())
        if here.pivots or here.origin.kept or isinstance(here.origin.basis, str):
            return story_html(here)
        example = self._editor.sentence() if here.frame.phase1 in ("", "artificial") else ""
        usual = example and (here.rule.name, here.method) == ("dantzig", "primal")
        usual = usual or not here.state.tested
        lead = example or ("" if here.state.phase == 2 else story_html(here))
        return f"{lead} {'' if usual else escape(self._picker.summary())}"

    def page(self) -> str:
        self._survey()
        titles = self._titles()
        self._tab = self._tab if self._tab in titles else "Dictionary"
        self._beside = self._beside if self._tab == "Picture" else self._tab
        self._region.searching = self.integer if self._searching() else None
        controls = self.integer.controls() if self._searching() else self._controls.render()
        sentence = self._part("The last pivot's story", self._sentence)
        tabs = html.tabs("tab", titles, self._tab)
        body = tabs + self._figure() + self._pane()
        foot = html.tag("div", self.alert, role="alert") + html.tag("div", sentence)
        layout = "sw-frame" + " sw-narrow" * (self.width < NARROW)
        content = _HEAD + controls + html.tag("div", body, class_="sw-body")
        return html.tag(
            "div", content + html.tag("div", foot, class_="sw-foot", tabindex=0), class_=layout
        )

    def family(self) -> Iterator[Panel]:
        """The tab in sight comes before those that have actions of the same names."""
        tabs = [self._tabs.get(self._tab), *self._tabs.values(), self._dictionary, self._exercise]
        fixed = self._controls, self._picker, self._region, self._graph
        first = [self.integer] * self._searching()
        tabs.sort(key=lambda tab: tab is self.integer)
        self.parts = [*filter(None, dict.fromkeys([*first, *fixed, *tabs]))]
        return super().family()

    def pieces(self) -> dict[str, str]:
        return {"head": self._head(), "problem": self._problem}

    def plots(self) -> dict[str, tuple[str, str]]:
        region = {} if self._shows_graph() else self._region.plots()
        return region | self._tabs.get(self._tab, self._picker).plots()

    def fallback(self) -> str:
        if self._searching():
            return self._editor.fallback() + steps_html(self.integer.search)
        parts = [self._editor, *([] if self.practice else [self._controls, self._dictionary])]
        return "".join(part.fallback() for part in parts)

    def on_resize(self, value: int, **boxes: Sequence[int]) -> None:
        super().on_resize(value)
        self._pane_width = boxes.get("pane", [self._pane_width])[0]
        self._graph.width, self._graph.height = boxes.get(
            "graph", (self._graph.width, self._graph.height or 0)
        )

    def on_tab(self, value: str) -> None:
        """What the controls no longer show stops."""
        self._tab = value
        if value != "Picture":
            self._beside = value
            (self._controls if self._searching() else self.integer).stop()

    def on_search(self, value: str) -> None:
        if self._has_search():
            self.on_tab("Integer")
            self.integer.choose(value)

    def on_picture(self, value: str) -> None:
        self._prefers_graph = value == "graph"

    def on_practice(self, value: str) -> None:
        """Practice begins at the start, unless it was only switched off for a look."""
        self._switch(value == "true")
        if not self.practice:
            self._left_at = self.simplex.position
        elif self.simplex.position is not self._left_at:
            self.simplex.reset()
        self._tab = "Dictionary" if self.practice else self._tab


class Explorer(Widget):
    """The rule picker, the controls, the picture, the dictionary and the editor, on one run.

    run: a Simplex, a LinearProgram or typed text. The default is the Kitahara–Mizuno cube.
        A BranchAndBound or CuttingPlanes opens in the tab Integer.
    rules: functions of your own to offer in the picker.
    practice: hide the marks and the verdict, and have the student make each move.
    style: a textbook's name, or a dict of settings. The run takes it.

    The run is `simplex`: change it in a cell, and the widget follows.

    >>> import simplexwidget as sw
    >>> explorer = sw.Explorer("max 3x + 2y; x + y <= 4; x <= 3")
    >>> explorer.simplex.run().objective
    11
    >>> explorer
    <Explorer>
    """

    def __init__(
        self,
        run: Source | Search = None,
        *,
        rules: Iterable[RuleFunction] = (),
        practice: bool = False,
        style: StyleLike = None,
    ) -> None:
        search = None
        if isinstance(run, Search):
            search = in_style(run, as_style(style, run.problem, run.style))
            run = Simplex(search.problem).take(search.start)
        self._whole = ExplorerPanel(engine(run, style), rules, flag(practice, "practice"), search)
        super().__init__(self._whole)

    @property
    def search(self) -> Search | None:
        """That of the tab Integer; None if no variable must be whole."""
        return self._whole.integer.search if self.simplex.problem.integers else None
