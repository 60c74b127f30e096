#pragma once

#include <QString>

namespace leadlag {

/// A reader's message, with each setting that it marks called by its field in the recording dialog.
[[nodiscard]] QString withSettingsAsFields(const QString& message);

} // namespace leadlag
