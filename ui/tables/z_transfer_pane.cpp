#include "ui/tables/z_transfer_pane.hpp"

#include "core/export/z_transfer_function.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"
#include "ui/typeset/maths_pane.hpp"

#include <QApplication>
#include <QClipboard>
#include <QScrollArea>
#include <QTimer>

#include <utility>

namespace leadlag {
namespace {

void scrollIntoSight(QWidget* widget) {
    for (QWidget* outer = widget; outer != nullptr; outer = outer->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(outer)) {
            area->ensureWidgetVisible(widget, 0, 0);
        }
    }
}

} // namespace

ZTransferPane::ZTransferPane(Document& document, Stage& stage, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), fold_(newFold("show H(z)", "")), copy_(new QToolButton),
      fraction_(new MathsPane("H(z)", this)) {
    fraction_->setAccessibleName("The recurrence's transfer function");
    fraction_->setToolTip("The chosen method's transfer function, rounded. A copy has every digit.");
    copy_->setObjectName("copy H(z)");
    copy_->setText("Copy as LaTeX");
    copy_->setToolTip("Copy this fraction with every digit");
    copy_->setAutoRaise(true);
    auto* row = new QHBoxLayout;
    row->addWidget(fold_);
    row->addStretch();
    row->addWidget(copy_);
    QVBoxLayout* column = newColumn(this);
    column->addLayout(row);
    column->addWidget(fraction_);

    connect(fold_, &QToolButton::clicked, this, [this] {
        setUnfolded(!unfolded_);
        constexpr int untilLaidOut = 50; // ms
        QTimer::singleShot(untilLaidOut, this, [this] { scrollIntoSight(this); });
    });
    connect(copy_, &QToolButton::clicked, this, [this] {
        if (document_.entriesAreGood() && !exact_.empty()) {
            QApplication::clipboard()->setText(qText(exact_));
        }
    });
    connect(&document, &Document::changed, this, &ZTransferPane::refresh);
    connect(&document, &Document::problemChanged, this, &ZTransferPane::refresh);
    connect(&document, &Document::draggingChanged, fraction_, &MathsPane::setHeld);
    connect(&stage, &Stage::tableChanged, this, &ZTransferPane::refresh);
    connect(&stage, &Stage::modeChanged, this, [this] {
        setUnfolded(unfolded_);
        setVisible(!stage_.projector() || (unfolded_ && stage_.step() == nullptr));
    });
    setUnfolded(false);
}

void ZTransferPane::setUnfolded(bool unfolded) {
    unfolded_ = unfolded;
    fold_->setArrowType(unfolded ? Qt::DownArrow : Qt::RightArrow);
    fold_->setVisible(!stage_.projector());
    copy_->setVisible(unfolded && !stage_.projector());
    fraction_->setVisible(unfolded);
    refresh();
}

void ZTransferPane::refresh() {
    const Scenario& scenario = document_.scenario();
    const char symbol = scenario.plant.on ? 'C' : 'H';
    fold_->setText(QString("%1(z) as a fraction").arg(symbol));
    if (!unfolded_) {
        return;
    }
    try {
        using Shape = ZTransferFunction::Shape;
        ZTransferFunction function =
            zTransferFunctionOf(discretiseChain(scenario.model(), scenario.sampling),
                                stage_.table() == "sections" ? Shape::productOfSections : Shape::oneFraction, symbol);
        fraction_->setMaths(std::move(function.rounded), std::move(function.parts));
        exact_ = std::move(function.exact);
    } catch (const Error&) { // the view says why
        exact_.clear();
    }
    const bool upToDate = !exact_.empty() && !document_.hasEntryProblem();
    fraction_->setEnabled(upToDate);
    copy_->setEnabled(upToDate);
}

} // namespace leadlag
