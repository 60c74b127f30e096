#include "ui/window/notice_bar.hpp"

#include "leadlag/error.hpp"
#include "ui/model/document.hpp"
#include "ui/model/field_names.hpp"
#include "ui/model/text.hpp"
#include "ui/model/theme.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>

#include <utility>

namespace leadlag {

NoticeBar::NoticeBar(QWidget* parent)
    : QFrame(parent), text_(new QLabel), progress_(new QProgressBar), offer_(new QPushButton),
      close_(new QPushButton("Close")) {
    setAccessibleName("Notice");
    text_->setObjectName("notice");
    text_->setTextFormat(Qt::PlainText);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text_->setWordWrap(true);
    text_->setMinimumWidth(100);
    offer_->setObjectName("notice offer");
    progress_->setAccessibleName("Progress");
    progress_->setFixedWidth(140);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(14, 6, 8, 6);
    row->addWidget(text_, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{progress_, offer_, close_}) {
        row->addWidget(widget);
    }
    connect(close_, &QPushButton::clicked, this, &QWidget::hide);
    connect(offer_, &QPushButton::clicked, this, [this] {
        hide();
        std::exchange(act_, {})();
    });
    hide();
}

void NoticeBar::present(const QString& text, const Offer& offer, bool warning, bool progress) {
    disconnect(untilMended_);
    text_->setText(withSettingsAsFields(text));
    act_ = offer.act;
    warning_ = warning;
    offer_->setText(offer.label);
    offer_->setVisible(!offer.label.isEmpty());
    progress_->setVisible(progress);
    progress_->setMaximum(100);
    progress_->setValue(0);
    close_->setVisible(!progress);
    show();
    update();
}

void NoticeBar::inform(const QString& text) {
    present(text, {}, false, false);
}

void NoticeBar::dropInformation() {
    if (!warning_ && progress_->isHidden()) {
        hide();
    }
}

void NoticeBar::warn(const QString& text, const Offer& offer) {
    present(text, offer, true, false);
}

void NoticeBar::warnUntilMended(const Document& document, const QString& text) {
    warn(text);
    untilMended_ = connect(&document, &Document::problemChanged, this, [this, &document] {
        if (!document.hasEntryProblem()) {
            disconnect(untilMended_);
            hide();
        }
    });
}

void NoticeBar::showProgress(const QString& text, const std::function<void()>& cancel) {
    present(text, {"Cancel", cancel}, false, true);
}

void NoticeBar::setProgress(double share) {
    progress_->setValue(qRound(100 * share));
}

void NoticeBar::showActivity(const QString& text, const std::function<void()>& cancel) {
    showProgress(text, cancel);
    progress_->setMaximum(0);
}

void NoticeBar::dropActivity() {
    if (progress_->maximum() == 0) {
        hide();
    }
}

bool NoticeBar::attempt(const std::function<void()>& act) {
    try {
        act();
        return true;
    } catch (const Error& error) {
        warn(qText(error.what()));
        return false;
    }
}

void NoticeBar::paintEvent(QPaintEvent* /*event*/) {
    QColor colour = warning_ ? Theme::of(*this).warning : palette().color(QPalette::Link);
    QPainter painter(this);
    painter.fillRect(0, 0, 4, height(), colour);
    colour.setAlpha(30);
    painter.fillRect(rect(), colour);
}

} // namespace leadlag
