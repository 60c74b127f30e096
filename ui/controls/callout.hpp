#pragma once

#include <QWidget>

namespace leadlag {

/// A box that points at a row of controls. It floats over the plot, so that it neither moves nor covers a field: beside
/// the panel that the row is in, or else above the row. It is seen only while its row is.
class Callout : public QWidget {
public:
    /// The callout goes when the row does.
    explicit Callout(QWidget& row);

    /// Under what it holds already.
    void add(QWidget* content, Qt::Alignment alignment = {});
    void setWanted(bool wanted);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void place();

    QWidget& row_;
    bool wanted_ = false;
    QPoint tip_; ///< of its pointer
};

} // namespace leadlag
