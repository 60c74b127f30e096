#include "ui/dialogs/manual_window.hpp"

#include "ui/dialogs/manual_pages.hpp"
#include "ui/dialogs/manual_view.hpp"

#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>
#include <QShortcut>

namespace leadlag {

ManualWindow::ManualWindow(QWidget& owner)
    : QWidget(&owner, Qt::Window), search_(new QLineEdit), sections_(new QListWidget), page_(new ManualView) {
    setObjectName("manual");
    setWindowTitle("LeadLag Manual");
    search_->setObjectName("manual search");
    search_->setAccessibleName("Search the manual");
    search_->setPlaceholderText(search_->accessibleName());
    search_->setClearButtonEnabled(true);
    sections_->setObjectName("manual contents");
    sections_->setAccessibleName("Contents");
    sections_->setWordWrap(true);
    sections_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* back = new QPushButton("← &Back");
    back->setEnabled(false);
    auto* grid = new QGridLayout(this);
    grid->addWidget(search_, 0, 0);
    grid->addWidget(back, 0, 1);
    grid->addWidget(sections_, 1, 0, 1, 2);
    grid->addWidget(page_, 0, 2, 2, 1);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(2, 5);

    connect(back, &QPushButton::clicked, page_, &QTextBrowser::backward);
    connect(page_, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    connect(page_, &QTextBrowser::sourceChanged, this, &ManualWindow::listSections, Qt::QueuedConnection);
    connect(search_, &QLineEdit::textChanged, this, &ManualWindow::listSections);
    connect(search_, &QLineEdit::returnPressed, this,
            [this] { sections_->setCurrentRow(sections_->currentRow() + 1); });
    connect(sections_, &QListWidget::currentRowChanged, this, &ManualWindow::goTo);
    new QShortcut(QKeySequence::Find, this, [this] { search_->setFocus(); });
    new QShortcut(Qt::Key_Escape, this, [this] { close(); });
    resize(QSize(1100, 720).boundedTo(owner.screen()->availableSize() - QSize(0, 40)));
}

void ManualWindow::open(QWidget& owner, const QUrl& address) {
    auto* window = dynamic_cast<ManualWindow*>(owner.findChild<QWidget*>("manual"));
    window = window != nullptr ? window : new ManualWindow(owner);
    window->show(); // first, since where a heading lies depends on the page's width
    window->raise();
    window->activateWindow();
    window->search_->clear();
    window->page_->setSource(address);
    window->page_->setFocus();
}

// The contents are the pages, with the headings of the one that is open. A search lists the sections that it finds.
void ManualWindow::listSections() {
    const QSignalBlocker quiet(sections_);
    const QString wanted = search_->text().trimmed();
    sections_->clear();
    for (const ManualSection& section : manualSections()) {
        const bool isPage = section.level == 1;
        const bool listed = wanted.isEmpty()
                                ? isPage || (section.level == 2 && section.address.path() == page_->source().path())
                                : (section.heading + ' ' + section.words).contains(wanted, Qt::CaseInsensitive);
        if (!listed) {
            continue;
        }
        const QString place = wanted.isEmpty() ? "      " : section.page + ": ";
        auto* item = new QListWidgetItem((isPage ? "" : place) + section.heading, sections_);
        item->setData(Qt::UserRole, section.address);
        if (section.address == page_->source()) {
            sections_->setCurrentItem(item);
        }
    }
    if (sections_->count() == 0) {
        (new QListWidgetItem("No page has those words.", sections_))->setFlags(Qt::NoItemFlags);
    }
}

void ManualWindow::goTo(int row) {
    const QUrl address = row < 0 ? QUrl() : sections_->item(row)->data(Qt::UserRole).toUrl();
    if (address.isEmpty()) {
        return;
    }
    page_->setSource(address);
    if (const QString wanted = search_->text().trimmed(); !wanted.isEmpty()) {
        page_->find(wanted);
    }
}

} // namespace leadlag
