#pragma once

#include "ui/model/document.hpp"
#include "ui/model/session.hpp"
#include "ui/model/stage.hpp"
#include "ui/window/export_actions.hpp"
#include "ui/window/fit_actions.hpp"
#include "ui/window/lesson_actions.hpp"
#include "ui/window/project_actions.hpp"
#include "ui/window/recording_actions.hpp"

#include <QMainWindow>

class QSplitter;

namespace leadlag {

class CoefficientPanel;
class FitSides;
class LessonBar;
class ParameterPanel;
class ViewPane;

class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] Stage& stage() { return stage_; }
    [[nodiscard]] const LessonActions& lessons() const { return lessons_; }

    /// Opens on the last state.
    void resume();
    /// Opens on other work.
    void begin(const OpenedProject& project, bool modified);
    /// Throws Error.
    void startLesson(const QString& path) { lessons_.start(path); }

    /// Whether anything on screen is still being computed.
    [[nodiscard]] bool busy() const;

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void layOut();
    void showMode();
    void showSides();
    void showTitle();
    void storeLayout();
    void openDropped(const QString& path, const QString& text);
    /// A system or a table, whichever the text is.
    void paste(const QString& text);
    void offerToEnterSystem();

    // In menus.cpp
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addLessonsMenu();
    void addLessonMakingActions(QMenu& menu);
    void addHelpMenu();

    Document document_;
    Stage stage_{document_};
    Session session_{document_};
    NoticeBar* notices_;
    ProjectActions projects_;
    FitActions fits_;
    RecordingActions recordings_;
    ExportActions exports_;
    LessonActions lessons_;
    QSplitter* splitter_ = nullptr;
    ParameterPanel* parameters_ = nullptr;
    CoefficientPanel* coefficients_ = nullptr;
    FitSides* fitSides_ = nullptr;
    QWidget* sliders_ = nullptr;
    QWidget* editor_ = nullptr;
    LessonBar* lesson_ = nullptr;
    ViewPane* pane_ = nullptr;

    QTimer layoutDelay_;
    bool projecting_ = false;
    QByteArray deskSplit_; // the splitter, as it was before projecting
};

} // namespace leadlag
