#pragma once

#include "core/teaching/lessons/lesson.hpp"

#include <QObject>

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

class Document;

/// The lessons in resources/, in order.
[[nodiscard]] const std::vector<Lesson>& builtInLessons();

/// How the work is being shown: which view and table, which lesson step, and for whom. None of it is in a project.
class Stage : public QObject {
    Q_OBJECT

public:
    explicit Stage(Document& document) : document_(document) {}

    /// A view's name, or that of the working page.
    [[nodiscard]] const std::string& view() const { return shown_.view; }
    void setView(std::string_view view);

    static constexpr auto usualTable = "c";
    [[nodiscard]] const std::string& table() const { return shown_.table; }
    void setTable(std::string_view table);

    /// The sample being stepped through.
    [[nodiscard]] std::optional<std::size_t> focus() const { return shown_.focus; }
    void setFocus(std::optional<std::size_t> focus);

    /// A view's zoomed axes, by their identifiers. The others fit.
    using Zoom = std::map<std::string, Range>;
    [[nodiscard]] Zoom zoom(const std::string& view) const;
    void setZoom(const std::string& view, const Zoom& zoom);
    void forgetZooms();

    /// The present view's panels that are shown, by their vertical axes; empty for all.
    [[nodiscard]] std::vector<std::string> panels() const;
    void setPanels(const std::vector<std::string>& panels);

    /// The present view's series that are left out, by their names in the legend.
    [[nodiscard]] std::vector<std::string> hidden() const;
    void setHidden(const std::vector<std::string>& series);

    /// The parts of the working page that are open.
    [[nodiscard]] const std::vector<std::string>& unfolded() const { return shown_.unfolded; }
    void setUnfolded(const std::vector<std::string>& parts);

    [[nodiscard]] bool projector() const { return projector_; }
    void setProjector(bool projector);

    /// `path` is the file that it came from, if any.
    void startLesson(const Lesson& lesson, const QString& path = {});
    /// Past the end of a built-in lesson comes the next one, and before its start the one before.
    void startBuiltInLesson(std::size_t index, bool atEnd = false);
    void advance(int steps);
    [[nodiscard]] bool canAdvance(int steps) const;
    void leaveLesson();

    /// A draft is a lesson that is being written, and can change while it is shown.
    void startDraft(const Lesson& draft, std::size_t step);
    /// Leaves the scenario and the view as they are.
    void reviseDraft(const Lesson& draft, std::size_t step);
    [[nodiscard]] bool showsDraft() const { return step() != nullptr && draft_; }

    /// Whether the step's words describe its starting state, and the scenario is no longer that.
    [[nodiscard]] bool hasLeftStart() const;
    /// Shows the step again as it began.
    void restartStep();

    /// Null outside a lesson.
    [[nodiscard]] const LessonStep* step() const { return lesson_.steps.empty() ? nullptr : &lesson_.steps[step_]; }
    [[nodiscard]] bool projectsLesson() const { return projector_ && step() != nullptr; }
    [[nodiscard]] const Lesson& lesson() const { return lesson_; }
    [[nodiscard]] const QString& lessonPath() const { return path_; }
    [[nodiscard]] std::size_t stepIndex() const { return step_; }
    /// "2. Any period will do · 1 of 4"
    [[nodiscard]] QString placeText() const;

    /// Asks whatever the step offers, a slider or the sample, to move.
    void nudge(int steps) { emit nudged(steps); }
    /// Asks for the view of the fit, and so for a log if there is none.
    void askForFit() { emit fitWanted(); }

signals:
    void viewChanged();
    void tableChanged();
    void modeChanged();
    void wordsChanged();
    void nudged(int steps);
    void fitWanted();

private:
    struct Shown {
        std::string view = "response";
        std::string table = usualTable;
        std::optional<std::size_t> focus{};
        std::map<std::string, Zoom> zooms{};                      // by view
        std::map<std::string, std::vector<std::string>> panels{}; // likewise
        std::map<std::string, std::vector<std::string>> hidden{}; // likewise
        std::vector<std::string> unfolded{};
    };

    void show(const Shown& shown, const std::function<void()>& changeScenario);
    void enter(const Lesson& lesson, std::optional<std::size_t> builtIn, std::size_t step);
    void showStep();

    Document& document_;
    Shown shown_;
    Shown own_; // as it was before the lesson
    bool projector_ = false;
    Lesson lesson_;
    std::optional<std::size_t> builtIn_;
    QString path_;
    bool draft_ = false;
    std::size_t step_ = 0;
};

} // namespace leadlag
