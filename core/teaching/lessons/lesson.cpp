#include "core/teaching/lessons/lesson.hpp"

#include "core/project/key_aliases.hpp"
#include "core/teaching/lessons/lesson_text.hpp"
#include "core/text/strings.hpp"
#include "core/views/controls/controls.hpp"
#include "core/views/figure/figure.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

// More would leave the plot no room, on the projector or on a handout's page.
constexpr std::size_t maxStepCharacters = 1000;
constexpr std::ptrdiff_t maxStepLineBreaks = 10;

} // namespace

bool isLessonFile(std::string_view path) {
    return lowered(path).ends_with(".lesson");
}

void checkStepWords(const LessonStep& step) {
    checkLengthOfWords(step);
    for (const std::string* text : {&step.text, &step.tryThis}) {
        if (const std::vector<TextMistake> mistakes = mistakesIn(*text, step.scenario); !mistakes.empty()) {
            throw Error(mistakes.front().reason);
        }
    }
}

void checkLengthOfWords(const LessonStep& step) {
    const std::string words = step.text + step.tryThis;
    const std::size_t characters = countCharacters(step.title + replaced(words, "\\$", "$"));
    if (characters > maxStepCharacters) {
        throw Error(
            fmt::format("The title, the text and the thing to try must be at most {} characters in all, not {}.",
                        maxStepCharacters, characters));
    }
    if (std::ranges::count(words, '\n') > maxStepLineBreaks) {
        throw Error(fmt::format("A step may have at most {} line breaks.", maxStepLineBreaks));
    }
}

void checkSliderRange(const Control& control, Range range) {
    if (!control.rule.choices.empty()) {
        throw Error(inQuotes(control.name) + " is chosen from a list, so it has no range.");
    }
    if (!canShow(range, false)) {
        throw Error("The range of " + inQuotes(control.name) + " must run from a lower number to a higher one.");
    }
    control.rule.check(range.low);
    control.rule.check(range.high);
}

Figure withPanels(Figure figure, const std::vector<std::string>& panels) {
    const auto hidden = [&panels](const Panel& panel) { return std::ranges::count(panels, panel.y.id) == 0; };
    if (panels.empty() || figure.panels.empty()) {
        return figure;
    }
    if (std::ranges::all_of(figure.panels, hidden)) {
        figure.note("This view has no panel " + inQuotes(aliasOf(KeyOf::axis, panels.front())) + ", so all are shown.",
                    true);
        return figure;
    }
    if (hidden(figure.panels.front())) {
        figure.handles.clear(); // they belong to that panel
    }
    std::erase_if(figure.panels, hidden);
    return figure;
}

} // namespace leadlag
