#pragma once

#include <QString>

#include <functional>
#include <string>
#include <vector>

class QWidget;

namespace leadlag {

/// Both return an empty path if the user cancels.
[[nodiscard]] QString askForFile(QWidget* parent, const QString& title, const QString& filter);

/// Adds a missing suffix, and asks before replacing a file. It never gives one that the window's work is read from,
/// unless that is what is being saved.
[[nodiscard]] QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestion,
                                     const QString& suffix);

struct FileInUse {
    std::string path;
    QString what;      ///< as in "… is the open project"
    QString savedAs{}; ///< the suffix of the one kind of file that may replace it
};

/// Tells askWhereToSave, for this window and its dialogs, which files the work is read from.
void protectFiles(QWidget& window, std::function<std::vector<FileInUse>()> list);

enum class Conflict { replace, saveAs, cancel };

/// For a file that has changed since the window read it.
[[nodiscard]] Conflict askAboutChangedFile(QWidget* parent, const QString& path);

} // namespace leadlag
