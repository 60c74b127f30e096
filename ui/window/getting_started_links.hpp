#pragma once

#include <QWidget>

#include <functional>

namespace leadlag {

class Document;
class Stage;

/// Three quiet buttons for someone new. They leave once there is other work than the example's equation.
class GettingStartedLinks : public QWidget {
public:
    GettingStartedLinks(Document& document, Stage& stage, const std::function<void()>& enterSystem,
                        const std::function<void()>& openRecording, const std::function<void()>& openLog,
                        QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;

private:
    void styleAsLinks();
};

} // namespace leadlag
