#include "ui/model/stage.hpp"

#include "ui/model/document.hpp"
#include "ui/model/text.hpp"

#include <QDir>

#include <utility>

namespace leadlag {

const std::vector<Lesson>& builtInLessons() {
    static const std::vector<Lesson> lessons = [] {
        std::vector<Lesson> read;
        for (const QFileInfo& entry : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name)) {
            QFile file(entry.filePath());
            file.open(QIODevice::ReadOnly);
            read.push_back(parseLesson(file.readAll().toStdString(), ""));
        }
        return read;
    }();
    return lessons;
}

void Stage::setView(std::string_view view) {
    if (std::exchange(view_, std::string(view)) != view) {
        emit viewChanged();
    }
}

void Stage::setTable(std::string_view table) {
    if (std::exchange(table_, std::string(table)) != table) {
        emit tableChanged();
    }
}

void Stage::setFocus(std::optional<std::size_t> focus) {
    if (std::exchange(focus_, focus) != focus) {
        emit viewChanged();
    }
}

void Stage::setProjector(bool projector) {
    if (std::exchange(projector_, projector) != projector) {
        emit modeChanged();
    }
}

void Stage::startLesson(const Lesson& lesson) {
    enter(lesson, std::nullopt, 0);
}

void Stage::startBuiltInLesson(std::size_t index, bool atEnd) {
    const Lesson& lesson = builtInLessons().at(index);
    enter(lesson, index, atEnd ? lesson.steps.size() - 1 : 0);
}

void Stage::enter(const Lesson& lesson, std::optional<std::size_t> builtIn, std::size_t step) {
    if (this->step() == nullptr) {
        ownView_ = view_;
        ownTable_ = table_;
    }
    lesson_ = lesson;
    builtIn_ = builtIn;
    step_ = step;
    showStep();
}

bool Stage::canAdvance(int steps) const {
    const auto within = [steps](std::size_t index, std::size_t count) {
        return index + static_cast<std::size_t>(steps) < count;
    }; // before 0 wraps round
    return step() != nullptr &&
           (within(step_, lesson_.steps.size()) || (builtIn_ && within(*builtIn_, builtInLessons().size())));
}

void Stage::advance(int steps) {
    if (const std::size_t next = step_ + static_cast<std::size_t>(steps); next < lesson_.steps.size()) {
        step_ = next;
        showStep();
    } else if (builtIn_ && canAdvance(steps)) {
        startBuiltInLesson(*builtIn_ + static_cast<std::size_t>(steps), steps < 0);
    }
}

void Stage::showStep() {
    const LessonStep& shown = lesson_.steps[step_];
    view_ = shown.view;
    focus_ = shown.focus;
    document_.borrow(shown.scenario);
    setTable(shown.table.empty() ? "c" : shown.table);
    emit viewChanged();
    emit modeChanged();
}

void Stage::leaveLesson() {
    if (step() == nullptr) {
        return;
    }
    lesson_ = {};
    view_ = ownView_;
    focus_.reset();
    document_.giveBack();
    setTable(ownTable_);
    emit viewChanged();
    emit modeChanged();
}

QString Stage::placeText() const {
    return QString("%1%2  ·  %3 of %4")
        .arg(builtIn_ ? QString::number(*builtIn_ + 1) + ". " : "", qText(lesson_.title), QString::number(step_ + 1),
             QString::number(lesson_.steps.size()));
}

} // namespace leadlag
