#pragma once

#include "core/scenario/scenario.hpp"
#include "ui/model/seen_file.hpp"

#include <QStringList>

#include <string>

class QWidget;

namespace leadlag {

class Document;
class NoticeBar;
class Session;
class Stage;

/// A project as it was read.
struct OpenedProject {
    Scenario scenario;
    SeenFile file{};
    std::string doubt{}; ///< about its encoding
};

/// New, Open, Save and the recent files. None of them loses unsaved work, or another window's, without asking.
class ProjectActions {
public:
    ProjectActions(Document& document, Stage& stage, Session& session, NoticeBar& notices, QWidget& window);

    /// Throws Error.
    [[nodiscard]] static OpenedProject read(const QString& path);
    /// Replaces the work without asking.
    void show(const OpenedProject& project, bool modified = false);

    void startNew();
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
    Session& session_;
    NoticeBar& notices_;
    QWidget& window_;
};

} // namespace leadlag
