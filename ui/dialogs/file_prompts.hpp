#pragma once

#include <QString>

class QWidget;

namespace leadlag {

/// Both return an empty path if the user cancels.
[[nodiscard]] QString askForFile(QWidget* parent, const QString& title, const QString& filter);

/// Adds a missing suffix, and asks before replacing a file.
[[nodiscard]] QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestion,
                                     const QString& suffix);

} // namespace leadlag
