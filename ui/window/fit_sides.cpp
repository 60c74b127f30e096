#include "ui/window/fit_sides.hpp"

#include "ui/controls/log_panel.hpp"
#include "ui/controls/model_panel.hpp"

#include <QBoxLayout>

#include <utility>

namespace leadlag {

FitSides::FitSides(Document& document, Stage& stage, FitCommands commands, QWidget* middle, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), commands_(std::move(commands)), row_(new QHBoxLayout(this)) {
    row_->setContentsMargins({});
    row_->setSpacing(0);
    row_->addWidget(middle, 1);
}

void FitSides::showPanels(int leftWidth) {
    if (log_ == nullptr) {
        log_ = new LogPanel(document_, stage_, commands_);
        model_ = new ModelPanel(document_, stage_, commands_);
        model_->setFixedWidth(fontMetrics().averageCharWidth() * 50);
        row_->insertWidget(0, log_);
        row_->addWidget(model_);
    }
    if (!log_->isVisible()) {
        log_->setFixedWidth(leftWidth);
    }
    log_->show();
    model_->show();
}

void FitSides::hidePanels() {
    if (log_ != nullptr) {
        log_->hide();
        model_->hide();
    }
}

} // namespace leadlag
