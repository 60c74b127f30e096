#pragma once

#include "core/numerics/range.hpp"
#include "core/scenario/scenario.hpp"
#include "core/text/note_sink.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct Control;
struct Figure;

/// The page of derivations. A lesson can show it in place of a view.
inline constexpr std::string_view workingPageName = "working";

inline constexpr std::size_t maxLessonSteps = 200;

struct LessonStep {
    std::string title{};
    std::string text{};    ///< as lesson_text.hpp describes
    std::string tryThis{}; ///< likewise
    std::string view = "response";
    std::string table{}; ///< a coefficient form's name; empty if the step needs none
    std::vector<std::string> controls{};
    std::optional<std::size_t> focus{}; ///< a sample to step through from
    Scenario scenario{};
    std::map<std::string, Range> zoom{};   ///< by the axes' identifiers
    std::vector<std::string> panels{};     ///< those shown, by their vertical axes; empty for all
    std::vector<std::string> hidden{};     ///< the series that are left out, by their identifiers
    std::vector<std::string> unfold{};     ///< the parts of the working page that are open
    std::map<std::string, Range> ranges{}; ///< what some of the controls' sliders span
    bool describesStart = false;           ///< its words need not hold once the scenario is changed

    bool operator==(const LessonStep&) const = default;
};

struct Lesson {
    std::string title{};
    std::vector<LessonStep> steps{};

    bool operator==(const Lesson&) const = default;
};

/// What is wrong with one step of a lesson.
class StepError : public Error {
public:
    /// `number` counts from 1.
    StepError(std::size_t number, const std::string& reason)
        : Error("Step " + std::to_string(number) + ": " + reason), reason_(reason) {}

    [[nodiscard]] const std::string& reason() const { return reason_; }

private:
    std::string reason_;
};

/// A lesson that is still being written must open with any mistakes in its words. Its file says that it is a draft.
enum class Wording { checked, asTyped };

/// Throws Error, naming the step and the cause. `folder` is where a step's recording is looked for.
[[nodiscard]] Lesson parseLesson(std::string_view text, const std::string& folder, Wording wording = Wording::checked);
[[nodiscard]] Lesson loadLesson(const std::string& path, const NoteSink& tell = {}, Wording wording = Wording::checked);

/// By its name's ending.
[[nodiscard]] bool isLessonFile(std::string_view path);

// The reader's rules, for an editor to apply as they are typed. Each throws Error.
void checkStepWords(const LessonStep& step);
void checkLengthOfWords(const LessonStep& step);
void checkSliderRange(const Control& control, Range range);

/// With only the panels that have these identifiers. If it has none of them it keeps all, and says so.
[[nodiscard]] Figure withPanels(Figure figure, const std::vector<std::string>& panels);

} // namespace leadlag
