#include "ui/dialogs/waiting.hpp"

#include "ui/model/background.hpp"

#include <QProgressDialog>

namespace leadlag {

bool waitFor(QWidget* parent, const QString& label, const std::function<void(Cancellation)>& work) {
    constexpr std::chrono::milliseconds tooShortForADialog(250);
    QProgressDialog dialog(label, "Cancel", 0, 0, parent);
    dialog.setWindowTitle("LeadLag");
    Background<bool>::Outcome outcome;
    Background<bool> worker([&](const Background<bool>::Outcome& ended) {
        outcome = ended;
        dialog.accept();
    });
    worker.run(
        [&work](Cancellation cancellation) {
            work(cancellation);
            return true;
        },
        tooShortForADialog);
    if (worker.busy()) {
        dialog.exec();
    }
    if (!outcome.failure.isEmpty()) {
        throw Error(outcome.failure.toStdString());
    }
    return outcome.value.has_value();
}

} // namespace leadlag
