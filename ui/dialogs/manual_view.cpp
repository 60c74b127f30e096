#include "ui/dialogs/manual_view.hpp"

#include "ui/dialogs/manual_pages.hpp"
#include "ui/model/theme.hpp"

#include <QAbstractTextDocumentLayout>
#include <QEvent>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

#include <algorithm>
#include <vector>

namespace leadlag {
namespace {

constexpr int manualMargin = 20;

/// Copied first, since a change of format may split or join them.
std::vector<QTextCursor> fragmentsOf(QTextDocument& document) {
    std::vector<QTextCursor> fragments;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        for (auto each = block.begin(); !each.atEnd(); ++each) {
            QTextCursor& cursor = fragments.emplace_back(&document);
            cursor.setPosition(each.fragment().position());
            cursor.setPosition(each.fragment().position() + each.fragment().length(), QTextCursor::KeepAnchor);
        }
    }
    return fragments;
}

bool isCodeLine(const QTextBlock& block) {
    return block.isValid() && block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
}

} // namespace

ManualView::ManualView(QWidget* parent) : QTextBrowser(parent) {
    setObjectName("manual page");
    setAccessibleName("The manual's page");
    setOpenExternalLinks(true);
    setFrameShape(QFrame::NoFrame);
}

void ManualView::doSetSource(const QUrl& address, QTextDocument::ResourceType /*type*/) {
    QTextBrowser::doSetSource(address, QTextDocument::MarkdownResource);
    QTextCursor edit(document());
    edit.beginEditBlock();
    document()->setDocumentMargin(manualMargin);
    styleBlocks();
    styleTables();
    fitPictures();
    edit.endEditBlock();
    scrollToHeading(source().fragment());
}

void ManualView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    fitPictures();
}

void ManualView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        styleBlocks();
        styleTables();
    }
    QTextBrowser::changeEvent(event);
}

void ManualView::styleBlocks() {
    const double line = fontMetrics().height();
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() > 0) {
            format.setTopMargin(block == document()->begin() ? 0 : line * 1.2);
            format.setBottomMargin(line / 2);
        } else if (isCodeLine(block)) {
            format.setBackground(palette().alternateBase());
            format.setNonBreakableLines(false);
            format.setTopMargin(isCodeLine(block.previous()) ? 0 : line / 2);
            format.setBottomMargin(isCodeLine(block.next()) ? 0 : line / 2);
        } else if (QTextCursor(block).currentTable() == nullptr) {
            format.setTopMargin(block.textList() != nullptr ? line / 5 : line / 2);
            format.setBottomMargin(format.topMargin());
        }
        QTextCursor(block).setBlockFormat(format);
    }
    for (QTextCursor& fragment : fragmentsOf(*document())) {
        QTextCharFormat format;
        if (fragment.charFormat().isAnchor()) {
            format.setForeground(palette().link());
        }
        if (fragment.charFormat().fontFixedPitch() || isCodeLine(fragment.block())) {
            format.setFontFamilies({fixedFont(font()).family()});
        }
        fragment.mergeCharFormat(format);
    }
}

void ManualView::styleTables() {
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorder(1);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(Theme::of(*this).grid);
            format.setCellPadding(5);
            format.setTopMargin(6);
            format.setBottomMargin(6);
            table->setFormat(format);
        }
    }
}

void ManualView::fitPictures() {
    for (QTextCursor& fragment : fragmentsOf(*document())) {
        QTextImageFormat picture = fragment.charFormat().toImageFormat();
        if (!picture.isValid()) {
            continue;
        }
        const QImage whole(':' + source().resolved(picture.name()).path());
        const int width = std::min(whole.width(), viewport()->width() - 2 * manualMargin);
        if (width > 0 && width != qRound(picture.width())) { // Qt itself would scale it without smoothing
            document()->addResource(QTextDocument::ImageResource, document()->baseUrl().resolved(picture.name()),
                                    whole.scaledToWidth(qRound(width * devicePixelRatioF()), Qt::SmoothTransformation));
            picture.setWidth(width);
            fragment.setCharFormat(picture);
        }
    }
}

void ManualView::scrollToHeading(const QString& anchor) {
    for (QTextBlock block = document()->begin(); block.isValid() && !anchor.isEmpty(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == anchor) {
            setTextCursor(QTextCursor(block));
            (void)document()->documentLayout()->documentSize(); // finishes the layout, and so the scroll bar's range
            verticalScrollBar()->setValue(qRound(document()->documentLayout()->blockBoundingRect(block).top()) - 8);
            return;
        }
    }
}

} // namespace leadlag
