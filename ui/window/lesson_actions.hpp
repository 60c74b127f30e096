#pragma once

#include "ui/model/draft.hpp"
#include "ui/model/draft_backup.hpp"
#include "ui/model/seen_file.hpp"
#include "ui/teaching/parts_menu.hpp"

#include <QString>

#include <functional>

class QWidget;

namespace leadlag {

class LessonEditor;
class NoticeBar;

/// Opening, writing, saving and printing lessons. None of them loses an unsaved lesson without asking.
class LessonActions {
public:
    LessonActions(Document& document, Stage& stage, NoticeBar& notices, QWidget& window, const QString& backupFile);

    /// For the caller to place, and to own.
    [[nodiscard]] QWidget* newEditor(const std::function<ViewParts()>& parts);
    [[nodiscard]] const Draft& draft() const { return draft_; }

    void askAndOpen();
    void open(const QString& path);
    /// The same, but throws Error.
    void start(const QString& path);

    void addStep();
    void startNew();
    /// The lesson that is showing, or with none the draft.
    void edit();
    bool save();
    bool saveAs();
    /// Of the same lesson that edit() would take.
    void exportHandout();

    /// Brings back a draft that a crash left unsaved.
    void recover();
    /// Offers to save the draft. False if the user would rather stay, or saving failed.
    [[nodiscard]] bool mayDiscard();
    void closeBackup() { backup_.close(); }
    [[nodiscard]] bool backingUp() const { return backup_.busy(); }

private:
    /// Runs `take`, which takes the screen into the draft, unless the screen holds an entry that is not valid.
    bool takeScreen(const std::function<void()>& take);
    /// If there is a mistake, each goes to it and says that nothing was done.
    [[nodiscard]] bool draftIsSound();
    [[nodiscard]] bool slidersAreSound();
    bool saveTo(const QString& path);
    void closeDraft();
    void offerBack(const Scenario& scenario, std::size_t index);

    Document& document_;
    Stage& stage_;
    NoticeBar& notices_;
    QWidget& window_;
    Draft draft_;
    DraftBackup backup_;
    SeenFile shownFile_; // that the lesson on the stage was read from
    SeenFile draftFile_;
    LessonEditor* editor_ = nullptr;
};

} // namespace leadlag
