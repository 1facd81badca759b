#pragma once

#include "core/draft/taking.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QWidget>

namespace pb::ui {

/// The editor's list of all that is to be held against the sheet, a row for each. Enter confirms the row in hand and
/// goes on. It edits the draft in place.
class ReviewForm : public QWidget {
    Q_OBJECT
public:
    /// `sheet` may be null.
    ReviewForm(PanelDraft& draft, std::shared_ptr<const Datasheet> sheet);

    /// Goes to the first row that is not confirmed.
    void start();
    void takeCell(int page, QPointF at);
    void takeRegion(const SheetPlace& region);

signals:
    void edited();
    void sourceChanged(const pb::SheetSource& source);
    /// The row in hand, with what is said under it.
    void moved(QWidget* top, QWidget* bottom);
    /// Enter was pressed on the last row.
    void finished();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct Row {
        ReviewItem item;
        QLabel* title = nullptr;
        QLabel* state = nullptr;
        int line = 0;
        std::vector<QWidget*> fields = {};
    };
    void rebuild();
    void addRow(const ReviewItem& item);
    QWidget* boxFor(const ReviewItem& item, const std::string& key);
    void showStates();
    void showDetail(const QString& message = {}, const char* tone = "muted");
    void goTo(std::size_t row, std::size_t field = 0);
    void confirm();
    void attempt(const std::function<QString()>& change);
    void undo();

    PanelDraft& m_draft;
    std::shared_ptr<const Datasheet> m_sheet;
    std::vector<ReviewItem> m_items; ///< Those that were confirmed here stay.
    std::vector<Row> m_rows;
    QWidget* m_body = nullptr;
    QGridLayout* m_grid = nullptr;
    QWidget* m_detail = nullptr;
    std::optional<PanelDraft> m_before; ///< As it was before the last thing that was taken, until the next edit.
    std::size_t m_row = 0;
    std::size_t m_field = 0;
};

} // namespace pb::ui
