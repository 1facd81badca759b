#pragma once

#include <QTextBrowser>

namespace pb::ui {

/// What a link calls a heading: "A source's shape" is "a-sources-shape".
QString anchorOf(const QString& heading);

/// Local Markdown files in the look of the theme, with pictures that fit and links to headings.
class MarkdownView : public QTextBrowser {
public:
    MarkdownView();

    /// Goes round at the end. False if the text is nowhere.
    bool findNext(const QString& text);

protected:
    QVariant loadResource(int type, const QUrl& name) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void dress();
    void dressBlock(const QTextBlock& block);
    void fitPictures();
    void goToHeading();

    QUrl m_place; ///< `source` is still the last one while a new one is shown.
};

} // namespace pb::ui
