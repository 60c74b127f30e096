#pragma once

#include <QTextBrowser>

namespace leadlag {

/// One page of the manual. Qt reads the Markdown; this gives it anchors, spacing, and pictures that fit.
class ManualView : public QTextBrowser {
public:
    explicit ManualView(QWidget* parent = nullptr);

protected:
    void doSetSource(const QUrl& address, QTextDocument::ResourceType type) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void styleBlocks();
    void styleTables();
    void fitPictures();
    void scrollToHeading(const QString& anchor);
};

} // namespace leadlag
