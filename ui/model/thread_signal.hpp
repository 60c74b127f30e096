#pragma once

#include <QObject>

namespace leadlag {

/// Lets another thread wake the event loop. It carries nothing, so that all data crosses under locks of our own,
/// which ThreadSanitizer can see.
class ThreadSignal : public QObject {
    Q_OBJECT

signals:
    void raised();
};

} // namespace leadlag
