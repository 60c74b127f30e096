#pragma once

#include "core/scenario/scenario.hpp"
#include "core/tables/logs/log_loader.hpp"
#include "ui/controls/fit_commands.hpp"
#include "ui/model/background.hpp"

#include <QTimer>

#include <optional>

namespace leadlag {

class Document;
class NoticeBar;
class Stage;

/// Opening a log, keeping its fit up to date off the event loop, and taking the model into the rest of the work.
class FitActions : public QObject {
public:
    FitActions(Document& document, Stage& stage, NoticeBar& notices, QWidget& window);

    void askAndOpen();
    void open(const RecordingSource& table);
    /// Goes to the fit, or asks for a log if there is none.
    void showOrOpen();

    [[nodiscard]] FitCommands commands();
    [[nodiscard]] bool isShowing() const;
    [[nodiscard]] bool busy() const { return opener_.busy() || fitter_.busy(); }

private:
    /// What stays of the present fit's settings when a log is read in its place.
    enum class Keep { nothing, stretch, everything };

    void read(const LogSource& source, Keep keep, bool hasBeenPreviewed);
    void preview(LogSource source, Keep keep);
    void finishReading(const Background<LoadedLog>::Outcome& outcome);
    void reportUnread(const QString& failure);
    void keepFitted();
    void finishFitting(const Background<LogFit>::Outcome& outcome);
    void fitAgain();
    void cancel();
    void showActivity();
    void endActivity();
    void followWork();
    void tune(ControllerKind kind);
    void useAsSystem();

    struct Reading {
        LogSource source{};
        Keep keep = Keep::nothing;
        bool hasBeenPreviewed = false;
    };

    /// The work as it was last seen, to tell what an edit has brought in.
    struct Seen {
        std::shared_ptr<const LogSource> log{};
        std::shared_ptr<const RecordingSource> recording{};
        Model system{};
        bool borrowed = false;
        bool replaced = false;
    };

    Document& document_;
    Stage& stage_;
    NoticeBar& notices_;
    QWidget& window_;
    Reading reading_;
    LogFit fitting_;
    Seen seen_;
    std::optional<double> periodFromLog_; // a Δt that the user did not choose, so the next log may replace it
    QTimer activityDelay_;                // a quick fit must not make the notice bar flash
    bool showsActivity_ = false;
    Background<LoadedLog> opener_;
    Background<LogFit> fitter_;
};

} // namespace leadlag
