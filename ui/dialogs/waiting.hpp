#pragma once

#include "core/jobs/cancellation.hpp"

#include <QString>

#include <functional>

class QWidget;

namespace leadlag {

/// Does `work` off the event loop, behind a dialog with Cancel if it takes long. Returns false if it was cancelled,
/// and passes its Error on. Either way the work has ended, so it may refer to the caller's variables.
bool waitFor(QWidget* parent, const QString& label, const std::function<void(Cancellation)>& work);

} // namespace leadlag
