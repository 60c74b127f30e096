#pragma once

#include <QStringList>

class QWidget;

namespace leadlag {

class Document;
class NoticeBar;
class Stage;

/// New, Open, Save and the recent files. None of them loses unsaved work without asking.
class ProjectActions {
public:
    ProjectActions(Document& document, Stage& stage, NoticeBar& notices, QWidget& window)
        : document_(document), stage_(stage), notices_(notices), window_(window) {}

    void startNew();
    void askAndOpen();
    void open(const QString& path);
    bool save();
    bool saveAs();

    /// Offers to save unsaved work. False if the user would rather stay, or saving failed.
    [[nodiscard]] bool mayDiscard();

    [[nodiscard]] static QStringList recentFiles();
    static void remember(const QString& path);

private:
    bool saveTo(const QString& path);

    Document& document_;
    Stage& stage_;
    NoticeBar& notices_;
    QWidget& window_;
};

} // namespace leadlag
