#pragma once

#include <QUrl>
#include <QWidget>

class QLineEdit;
class QListWidget;

namespace leadlag {

class ManualView;

/// The manual, with its contents and a search. It stays open beside the main window.
class ManualWindow : public QWidget {
public:
    /// Shows the one that belongs to `owner` at that address, and makes it if there is none.
    static void open(QWidget& owner, const QUrl& address);

private:
    explicit ManualWindow(QWidget& owner);
    void listSections();
    void goTo(int row);

    QLineEdit* search_;
    QListWidget* sections_;
    ManualView* page_;
};

} // namespace leadlag
