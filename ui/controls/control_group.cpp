#include "ui/controls/control_group.hpp"

#include "ui/controls/choice_row.hpp"
#include "ui/controls/number_row.hpp"
#include "ui/controls/tab_order.hpp"
#include "ui/model/stage.hpp"

#include <QGridLayout>
#include <QResizeEvent>

#include <algorithm>
#include <span>
#include <utility>

namespace leadlag {

ControlGroup::ControlGroup(Document& document, Stage& stage, Selector select, int columns, QString namePrefix,
                           QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), select_(std::move(select)), columns_(columns),
      namePrefix_(std::move(namePrefix)), grid_(new QGridLayout(this)) {
    grid_->setContentsMargins({});
    grid_->setVerticalSpacing(3);
    grid_->setHorizontalSpacing(16);
    connect(&document, &Document::changed, this, &ControlGroup::refresh);
    connect(&stage, &Stage::modeChanged, this, [this] {
        refresh();
        followStep();
    });
    connect(&stage, &Stage::viewChanged, this, &ControlGroup::refresh);
    connect(&stage, &Stage::nudged, this, &ControlGroup::nudge);
    refresh();
}

ControlGroup::Selector ControlGroup::only(Control::Group group) {
    return [group](std::vector<Control>& controls) {
        std::erase_if(controls, [group](const Control& control) { return control.group != group; });
    };
}

ControlGroup::Selector ControlGroup::ownedBy(const EntryPlace& place) {
    return [prefix = place.prefix](std::vector<Control>& controls) {
        std::erase_if(controls, [&](const Control& control) {
            return control.group != Control::Group::system || control.owner != prefix;
        });
    };
}

void ControlGroup::refresh() {
    std::vector<Control> controls = controlsOf(document_.scenario());
    select_(controls);
    const auto same = [](const Control& control, const ControlRow* row) {
        return control.name == row->control().name && control.description == row->control().description;
    };
    // Rows that stay where they are keep the focus.
    const auto kept = static_cast<std::size_t>(std::ranges::mismatch(controls, rows_, same).in1 - controls.begin());
    for (std::size_t i = 0; i < kept; ++i) {
        rows_[i]->refresh(controls[i]);
    }
    if (kept < std::max(controls.size(), rows_.size())) {
        rebuildFrom(kept, controls);
    }
}

void ControlGroup::rebuildFrom(std::size_t first, const std::vector<Control>& controls) {
    const std::vector<ControlRow*> gone(rows_.begin() + static_cast<std::ptrdiff_t>(first), rows_.end());
    rows_.resize(first);
    for (ControlRow* row : gone) {
        grid_->removeWidget(&row->widget());
        row->withdraw();
    }
    for (const Control& control : std::span(controls).subspan(first)) {
        if (control.rule.choices.empty()) {
            rows_.push_back(new NumberRow(document_, control, namePrefix_, this));
        } else {
            rows_.push_back(new ChoiceRow(document_, control, namePrefix_, this));
        }
        rows_.back()->widget().show();
    }
    arrange();
    keepTabOrderWithin(*this);
    followStep();
}

void ControlGroup::wrapWhenNarrow() {
    wraps_ = true;
    grid_->setHorizontalSpacing(10);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void ControlGroup::resizeEvent(QResizeEvent* event) {
    if (wraps_ && event->size().width() != event->oldSize().width()) {
        arrange();
    }
}

void ControlGroup::arrange() {
    int widest = 1;
    for (ControlRow* row : rows_) {
        widest = std::max(widest, row->widget().minimumSizeHint().width());
    }
    const int gap = grid_->horizontalSpacing();
    const int room = width() - grid_->contentsMargins().left() - grid_->contentsMargins().right();
    const int columns = wraps_ ? std::clamp((room + gap) / (widest + gap), 1, columns_) : columns_;
    int index = 0;
    for (ControlRow* row : rows_) {
        grid_->removeWidget(&row->widget());
        grid_->addWidget(&row->widget(), index / columns, index % columns, Qt::AlignTop);
        ++index;
    }
}

void ControlGroup::followStep() {
    const LessonStep* step = stage_.step();
    for (ControlRow* row : rows_) {
        row->setEmphasised(step != nullptr && !stage_.projector() &&
                           std::ranges::count(step->controls, row->control().name) > 0);
        const bool limited = step != nullptr && step->ranges.contains(row->control().name);
        row->setLimits(limited ? std::optional(step->ranges.at(row->control().name)) : std::nullopt);
    }
}

void ControlGroup::nudge(int steps) {
    const LessonStep* step = stage_.step();
    const bool onStage = namePrefix_.isEmpty() != stage_.projector(); // the projector's rows repeat the panel's
    if (step == nullptr || step->controls.empty() || stage_.focus() || !onStage) {
        return;
    }
    const auto row =
        std::ranges::find(rows_, step->controls.front(), [](const ControlRow* each) { return each->control().name; });
    if (row != rows_.end()) {
        (*row)->nudge(steps);
    }
}

} // namespace leadlag
