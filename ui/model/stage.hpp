#pragma once

#include "core/teaching/lesson.hpp"

#include <QObject>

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
    [[nodiscard]] const std::string& view() const { return view_; }
    void setView(std::string_view view);

    [[nodiscard]] const std::string& table() const { return table_; }
    void setTable(std::string_view table);

    /// The sample being stepped through.
    [[nodiscard]] std::optional<std::size_t> focus() const { return focus_; }
    void setFocus(std::optional<std::size_t> focus);

    [[nodiscard]] bool projector() const { return projector_; }
    void setProjector(bool projector);

    void startLesson(const Lesson& lesson);
    /// Past the end of a built-in lesson comes the next one, and before its start the one before.
    void startBuiltInLesson(std::size_t index, bool atEnd = false);
    void advance(int steps);
    [[nodiscard]] bool canAdvance(int steps) const;
    void leaveLesson();

    /// Null outside a lesson.
    [[nodiscard]] const LessonStep* step() const { return lesson_.steps.empty() ? nullptr : &lesson_.steps[step_]; }
    [[nodiscard]] bool projectsLesson() const { return projector_ && step() != nullptr; }
    /// "2. Any period will do · 1 of 4"
    [[nodiscard]] QString placeText() const;

    /// Asks whatever the step offers, a slider or the sample, to move.
    void nudge(int steps) { emit nudged(steps); }

signals:
    void viewChanged();
    void tableChanged();
    void modeChanged();
    void nudged(int steps);

private:
    void enter(const Lesson& lesson, std::optional<std::size_t> builtIn, std::size_t step);
    void showStep();

    Document& document_;
    std::string view_ = "response";
    std::string table_ = "c";
    std::optional<std::size_t> focus_;
    bool projector_ = false;
    Lesson lesson_;
    std::optional<std::size_t> builtIn_;
    std::size_t step_ = 0;
    std::string ownView_;
    std::string ownTable_;
};

} // namespace leadlag
