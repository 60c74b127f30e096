#include "ui/controls/remedy_bar.hpp"

#include "ui/model/document.hpp"
#include "ui/model/text.hpp"

#include <QBoxLayout>
#include <QPushButton>

#include <utility>

namespace leadlag {

RemedyBar::RemedyBar(Document& document, QWidget* parent)
    : QWidget(parent), document_(document), row_(new QHBoxLayout(this)) {
    row_->setContentsMargins(12, 0, 10, 6);
    row_->addStretch();
    hide();
}

void RemedyBar::offer(std::vector<Remedy> remedies) {
    remedies_ = std::move(remedies);
    while (buttons_.size() < remedies_.size()) {
        const std::size_t i = buttons_.size();
        QPushButton* button = buttons_.emplace_back(new QPushButton);
        button->setObjectName(QString("remedy %1").arg(i + 1));
        connect(button, &QPushButton::clicked, this, [this, i] {
            if (i < remedies_.size()) {
                document_.tryEdit({"remedy"}, remedies_[i].apply);
            }
        });
        row_->insertWidget(static_cast<int>(i), button);
    }
    for (std::size_t i = 0; i < buttons_.size(); ++i) {
        buttons_[i]->setText(i < remedies_.size() ? qText(remedies_[i].label) : "");
        buttons_[i]->setVisible(i < remedies_.size());
    }
    if (!document_.dragging()) { // or the plot would change its height under the pointer
        setVisible(!remedies_.empty());
    }
}

} // namespace leadlag
