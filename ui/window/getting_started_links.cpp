#include "ui/window/getting_started_links.hpp"

#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QToolButton>

namespace leadlag {

GettingStartedLinks::GettingStartedLinks(Document& document, Stage& stage, const std::function<void()>& enterSystem,
                                         const std::function<void()>& openRecording,
                                         const std::function<void()>& openLog, QWidget* parent)
    : QWidget(parent) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(2, 0, 0, 4);
    column->setSpacing(0);
    auto* explanation = new QLabel("The line is the exact solution of the example equation, and the dots are what "
                                   "these five coefficients compute from samples of its input.");
    explanation->setWordWrap(true);
    explanation->setContentsMargins(0, 0, 0, 6);
    column->addWidget(explanation);
    auto* heading = new QLabel("Drag a slider, or:");
    heading->setForegroundRole(QPalette::PlaceholderText);
    column->addWidget(heading);
    const auto addWay = [&](const QString& text, const QString& key, const std::function<void()>& act) {
        auto* button = new QToolButton;
        button->setObjectName(text);
        button->setText(QString("%1  (%2)").arg(text, key));
        button->setAutoRaise(true);
        button->setCursor(Qt::PointingHandCursor);
        connect(button, &QToolButton::clicked, this, act);
        column->addWidget(button);
    };
    addWay("Paste or type your system", "Ctrl+V", enterSystem);
    addWay("Open a recording", "Ctrl+R", openRecording);
    addWay("Fit a model to a step test", "Ctrl+T", openLog);
    addWay("Take the lessons", "F5", [&stage] { stage.startBuiltInLesson(0); });

    styleAsLinks();

    const auto showIfNew = [this, &document, &stage] {
        const Scenario& scenario = document.scenario();
        const bool onExample = scenario.entry.form == "equation" && !scenario.input.isRecording() && !scenario.plant.on;
        setVisible(onExample && document.path().isEmpty() && stage.step() == nullptr && !stage.projector());
    };
    connect(&document, &Document::fileStateChanged, this, showIfNew);
    connect(&stage, &Stage::modeChanged, this, showIfNew);
}

void GettingStartedLinks::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        styleAsLinks(); // a style sheet keeps the colours that it was made with
    }
    QWidget::changeEvent(event);
}

void GettingStartedLinks::styleAsLinks() {
    for (QToolButton* button : findChildren<QToolButton*>()) {
        button->setStyleSheet(QString("QToolButton { color: %1; border: none; padding: 3px 0; }"
                                      "QToolButton:hover, QToolButton:focus { text-decoration: underline; }")
                                  .arg(palette().color(QPalette::Link).name()));
    }
}

} // namespace leadlag
