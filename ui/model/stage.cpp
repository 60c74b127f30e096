#include "ui/model/stage.hpp"

#include "ui/model/document.hpp"
#include "ui/model/text.hpp"

#include <QDir>

#include <algorithm>
#include <utility>

namespace leadlag {

const std::vector<Lesson>& builtInLessons() {
    static const std::vector<Lesson> lessons = [] {
        std::vector<Lesson> read;
        QFileInfoList entries = QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name);
        const auto numberOf = [](const QFileInfo& entry) { return entry.fileName().section('-', 0, 0).toInt(); };
        std::stable_sort(entries.begin(), entries.end(),
                         [&](const QFileInfo& a, const QFileInfo& b) { return numberOf(a) < numberOf(b); });
        for (const QFileInfo& entry : entries) {
            QFile file(entry.filePath());
            file.open(QIODevice::ReadOnly);
            read.push_back(parseLesson(file.readAll().toStdString(), ""));
        }
        return read;
    }();
    return lessons;
}

void Stage::setView(std::string_view view) {
    if (std::exchange(shown_.view, std::string(view)) != view) {
        emit viewChanged();
    }
}

void Stage::setTable(std::string_view table) {
    if (std::exchange(shown_.table, std::string(table)) != table) {
        emit tableChanged();
    }
}

void Stage::setFocus(std::optional<std::size_t> focus) {
    if (std::exchange(shown_.focus, focus) != focus) {
        emit viewChanged();
    }
}

Stage::Zoom Stage::zoom(const std::string& view) const {
    const auto found = shown_.zooms.find(view);
    return found == shown_.zooms.end() ? Zoom() : found->second;
}

void Stage::setZoom(const std::string& view, const Zoom& zoom) {
    if (std::exchange(shown_.zooms[view], zoom) != zoom) {
        emit viewChanged();
    }
}

void Stage::forgetZooms() {
    if (!std::exchange(shown_.zooms, {}).empty()) {
        emit viewChanged();
    }
}

std::vector<std::string> Stage::panels() const {
    const auto found = shown_.panels.find(shown_.view);
    return found == shown_.panels.end() ? std::vector<std::string>() : found->second;
}

void Stage::setPanels(const std::vector<std::string>& panels) {
    if (std::exchange(shown_.panels[shown_.view], panels) != panels) {
        emit viewChanged();
    }
}

std::vector<std::string> Stage::hidden() const {
    const auto found = shown_.hidden.find(shown_.view);
    return found == shown_.hidden.end() ? std::vector<std::string>() : found->second;
}

void Stage::setHidden(const std::vector<std::string>& series) {
    if (std::exchange(shown_.hidden[shown_.view], series) != series) {
        emit viewChanged();
    }
}

void Stage::setUnfolded(const std::vector<std::string>& parts) {
    if (std::exchange(shown_.unfolded, parts) != parts) {
        emit viewChanged();
    }
}

void Stage::setProjector(bool projector) {
    if (std::exchange(projector_, projector) != projector) {
        emit modeChanged();
    }
}

void Stage::startLesson(const Lesson& lesson, const QString& path) {
    path_ = path;
    draft_ = false;
    enter(lesson, std::nullopt, 0);
}

void Stage::startDraft(const Lesson& draft, std::size_t step) {
    draft_ = true;
    enter(draft, std::nullopt, step);
}

void Stage::reviseDraft(const Lesson& draft, std::size_t step) {
    const LessonStep before = lesson_.steps.at(step_);
    lesson_ = draft;
    step_ = step;
    const LessonStep& after = lesson_.steps.at(step_);
    emit wordsChanged();
    if (after.controls != before.controls || after.ranges != before.ranges || after.table != before.table) {
        emit modeChanged();
    }
}

void Stage::startBuiltInLesson(std::size_t index, bool atEnd) {
    const Lesson& lesson = builtInLessons().at(index);
    path_.clear();
    draft_ = false;
    enter(lesson, index, atEnd ? lesson.steps.size() - 1 : 0);
}

void Stage::enter(const Lesson& lesson, std::optional<std::size_t> builtIn, std::size_t step) {
    if (this->step() == nullptr) {
        own_ = shown_;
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

void Stage::show(const Shown& shown, const std::function<void()>& changeScenario) {
    shown_ = shown;
    changeScenario();
    shown_.zooms = shown.zooms; // other work has made the window forget them
    emit tableChanged();
    emit viewChanged();
    emit modeChanged();
}

void Stage::showStep() {
    const LessonStep& step = lesson_.steps[step_];
    const Shown shown{.view = step.view,
                      .table = step.table.empty() ? usualTable : step.table,
                      .focus = step.focus,
                      .zooms = {{step.view, step.zoom}},
                      .panels = {{step.view, step.panels}},
                      .hidden = {{step.view, step.hidden}},
                      .unfolded = step.unfold};
    show(shown, [&] { document_.borrow(step.scenario); });
}

void Stage::leaveLesson() {
    if (step() != nullptr) {
        lesson_ = {};
        show(own_, [this] { document_.giveBack(); });
    }
}

bool Stage::hasLeftStart() const {
    if (step() == nullptr || !step()->describesStart) {
        return false;
    }
    Scenario start = step()->scenario;
    start.figure = document_.scenario().figure; // exporting a picture changes nothing that the words describe
    if (const std::optional<Experiment>& pinned = document_.scenario().pinned; pinned && start.pinned) {
        start.pinned->input.recording = pinned->input.recording; // nor does the arrival of rows that it names
    }
    return document_.scenario() != start;
}

void Stage::restartStep() {
    if (step() != nullptr) {
        showStep();
    }
}

QString Stage::placeText() const {
    const QString number = builtIn_ ? QString::number(*builtIn_ + 1) + ". " : "";
    const QString title = lesson_.title.empty() ? "" : qText(lesson_.title) + "  ·  ";
    return number + title + QString("%1 of %2").arg(step_ + 1).arg(lesson_.steps.size());
}

} // namespace leadlag
