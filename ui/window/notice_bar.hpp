#pragma once

#include <QFrame>

#include <functional>

class QLabel;
class QProgressBar;
class QPushButton;

namespace leadlag {

class Document;

/// What the program has to say about files, above the plot and never in a pop-up.
class NoticeBar : public QFrame {
public:
    explicit NoticeBar(QWidget* parent = nullptr);

    struct Offer {
        QString label;
        std::function<void()> act;
    };

    void inform(const QString& text);
    /// Takes that away again. A warning, or work in progress, stays.
    void dropInformation();
    void warn(const QString& text, const Offer& offer = {});
    /// Goes away by itself once the document has no bad entry.
    void warnUntilMended(const Document& document, const QString& text);

    /// Stays until the next notice; its only button is Cancel.
    void showProgress(const QString& text, const std::function<void()>& cancel);
    void setProgress(double share);
    /// The same, for work that cannot tell how far it has come.
    void showActivity(const QString& text, const std::function<void()>& cancel);
    /// Takes that away again, unless another notice has taken its place.
    void dropActivity();

    /// Runs `act`, and reports its Error here. Returns whether it worked.
    bool attempt(const std::function<void()>& act);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void present(const QString& text, const Offer& offer, bool warning, bool progress);

    QLabel* text_;
    QProgressBar* progress_;
    QPushButton* offer_;
    QPushButton* close_;
    std::function<void()> act_;
    bool warning_ = false;
    QMetaObject::Connection untilMended_;
};

} // namespace leadlag
