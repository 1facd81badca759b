#include "ui/editor/review_form.hpp"

#include "core/base/error.hpp"
#include "core/draft/questions.hpp"
#include "ui/editor/link_choices.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QtWidgets>

#include <algorithm>
#include <array>

namespace pb::ui {

namespace {

constexpr int reviewColumns = 6;

std::vector<std::string> keysOf(const ReviewItem& item) {
    using Keys = std::vector<std::string>;
    return item.kind == ReviewItem::Limit  ? Keys{"min", "typ", "max"}
           : item.kind == ReviewItem::Size ? Keys{"width", "height"}
                                           : Keys();
}

std::string& boundOf(LimitText& text, const std::string& key) {
    return key == "min" ? text.min : key == "max" ? text.max : text.typ;
}

QString hintFor(const ReviewItem& item, ReviewItem::State state, bool pages) {
    if (state == ReviewItem::Assumed)
        return item.kind == ReviewItem::Link ? "The sheet's words did not settle this. Open the list (Space), and "
                                               "choose the entry without “assumed”."
                                             : "This is not the maker's. Type what the sheet prints.";
    if (state != ReviewItem::Missing)
        return {};
    if (item.kind == ReviewItem::Link)
        return "Choose it from the list.";
    if (item.kind == ReviewItem::Pins)
        return pages ? "Drag over the pin list, or type it on the Pins tab." : "Type it on the Pins tab.";
    const QString events = item.rule && !item.rule->events.empty() ? "It runs " + qs(item.rule->events) + ". " : "";
    return events + (pages ? "Type it, click its cells, or drag over its row. " : "Type it. ") +
           "Enter leaves it open.";
}

} // namespace

ReviewForm::ReviewForm(PanelDraft& draft, std::shared_ptr<const Datasheet> sheet)
    : m_draft(draft), m_sheet(std::move(sheet)) {
    setObjectName("Review");
    column(this)->addStretch();
    rebuild();
}

void ReviewForm::rebuild() {
    std::vector<ReviewItem> items = reviewItems(m_draft);
    std::erase_if(items, [&](const ReviewItem& item) {
        return std::any_of(m_items.begin(), m_items.end(),
                           [&](const ReviewItem& known) { return known.path == item.path; });
    });
    m_items.insert(m_items.end(), items.begin(), items.end());
    m_rows.clear();
    if (m_body) {
        setFocus();
        m_body->hide();
        m_body->deleteLater();
    }
    m_detail = nullptr;
    m_grid = new QGridLayout(m_body = new QWidget);
    m_grid->setContentsMargins(8, 0, 8, 8);
    m_grid->setHorizontalSpacing(6);
    m_grid->setVerticalSpacing(3);
    m_grid->addWidget(label("Essential", Text::Strong), 0, 0);
    for (const ReviewItem& item : m_items) {
        if (item.kind == ReviewItem::Limit && m_rows.back().item.kind == ReviewItem::Link) {
            const int line = m_grid->rowCount() + 1;
            int place = 0;
            for (const char* heading : {"Minimum", "Typical", "Maximum"}) {
                m_grid->addWidget(label(heading, Text::Small, "muted"), line, ++place);
                m_grid->setColumnStretch(place, 1);
            }
        }
        if (!item.essential && m_rows.back().item.essential)
            m_grid->addWidget(label("Further values", Text::Strong), m_grid->rowCount() + 1, 0);
        addRow(item);
    }
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_body);
    m_body->show();
    showStates();
}

void ReviewForm::addRow(const ReviewItem& item) {
    // The line under each row is for what is said about it.
    Row own{item, label(qs(item.title)), label({}, Text::Small), m_grid->rowCount() + 1};
    own.state->setObjectName(qs(item.path) + " state");
    own.state->setFixedWidth(scaled(74));
    m_grid->addWidget(own.title, own.line, 0);
    for (const std::string& key : keysOf(item)) {
        own.fields.push_back(boxFor(item, key));
        m_grid->addWidget(own.fields.back(), own.line, static_cast<int>(own.fields.size()));
    }
    if (item.kind == ReviewItem::Link) {
        QWidget* choices = linkChoices(m_draft, [this] {
            attempt([this] {
                m_draft.set("link.basis", "unconfirmed");
                return QString();
            });
            // The choice itself came before.
            m_before.reset();
            showDetail();
        });
        m_grid->addWidget(choices, own.line, 1, 1, 4);
        for (QComboBox* box : choices->findChildren<QComboBox*>())
            if (!box->isHidden())
                own.fields.push_back(box);
    } else if (item.kind == ReviewItem::Pins) {
        QLineEdit* pins = textBox("pin list", qs(m_draft.get("connector.pins")));
        pins->setReadOnly(true);
        pins->setCursorPosition(0);
        m_grid->addWidget(own.fields.emplace_back(pins), own.line, 1, 1, 3);
    } else if (item.rule && item.rule->perLink && m_draft.get("link.count") != "1") {
        auto* perLink = new QCheckBox("per link");
        perLink->setChecked(m_draft.limit(item.path).perLink);
        connect(perLink, &QCheckBox::clicked, this, [this, item](bool on) {
            attempt([&] {
                LimitText text = m_draft.limit(item.path);
                if (text.empty())
                    throw InputError("Enter the values first.");
                text.perLink = on;
                text.basis = Basis::Unconfirmed;
                m_draft.setLimit(item.path, text);
                return QString();
            });
        });
        m_grid->addWidget(own.fields.emplace_back(perLink), own.line, 4);
    }
    m_grid->addWidget(own.state, own.line, reviewColumns - 1);
    for (QWidget* field : own.fields)
        field->installEventFilter(this);
    m_rows.push_back(std::move(own));
}

QWidget* ReviewForm::boxFor(const ReviewItem& item, const std::string& key) {
    LimitText limit = m_draft.limit(item.path);
    const bool size = item.kind == ReviewItem::Size;
    QLineEdit* box = textBox(qs(item.path + "." + key), qs(size ? m_draft.get("display." + key) : boundOf(limit, key)),
                             size ? qs(key) : "");
    box->setAccessibleName(qs(item.title + " " + key));
    box->setMinimumWidth(scaled(56));
    connect(box, &QLineEdit::textEdited, this, [this, path = item.path, key, size](const QString& typed) {
        LimitText text = m_draft.limit(path);
        boundOf(text, key) = typed.trimmed().toStdString();
        text.basis = Basis::Unconfirmed;
        text.section = text.section.empty() ? "the datasheet" : text.section;
        if (size) {
            m_draft.set("display." + key, boundOf(text, key));
            m_draft.set("display.basis", "unconfirmed");
            m_draft.set("display.section", text.section);
        } else {
            m_draft.setLimit(path, text);
        }
        m_before.reset();
        showStates();
        emit edited();
    });
    return box;
}

void ReviewForm::showStates() {
    constexpr std::array<std::pair<const char*, const char*>, 5> looks{{{"not found", "muted"},
                                                                        {"question", "bad"},
                                                                        {"assumed", "warn"},
                                                                        {"to confirm", "warn"},
                                                                        {"confirmed", "good"}}};
    for (const Row& each : m_rows) {
        const auto& [word, tone] = looks.at(each.item.state(m_draft));
        each.state->setText(word);
        setTone(each.state, tone);
    }
}

void ReviewForm::showDetail(const QString& message, const char* tone) {
    const Row& current = m_rows.at(m_row);
    const ReviewItem::State state = current.item.state(m_draft);
    const bool pages = m_sheet && m_sheet->pdf;
    if (m_detail) {
        m_detail->hide();
        m_detail->deleteLater();
    }
    QVBoxLayout* lines = column(m_detail = new QWidget, 0, 4);
    m_detail->setObjectName("Review detail");
    std::string quote = m_draft.get(current.item.path + ".quote");
    const auto say = [&](const QString& text, const char* own) {
        if (!text.isEmpty())
            lines->addWidget(paragraph(text, Text::Small, own));
    };
    say(message, tone);
    const std::vector<Question> questions = state == ReviewItem::Asked ? questionsOf(m_draft) : std::vector<Question>();
    for (std::size_t i = 0; i < questions.size(); ++i) {
        if (questions[i].about != current.item.path)
            continue;
        say(qs(questions[i].why), "");
        for (std::size_t k = 0; k < questions[i].candidates.size(); ++k) {
            const Question::Candidate& candidate = questions[i].candidates[k];
            quote += (quote.empty() ? "" : "; ") + candidate.quote;
            const auto take = [this, i, k] {
                attempt([&] {
                    answer(m_draft, i, k);
                    return QString();
                });
            };
            if (!candidate.text.empty())
                lines->addLayout(
                    row({button("Take " + qs(candidate.text).replace("&", "&&"), qs(candidate.quote), take, "fix"),
                         nullptr}));
        }
    }
    say(hintFor(current.item, state, pages), "muted");
    const SheetSource source = pages ? sourceOf(*m_sheet, quote, m_draft.limit(current.item.path)) : SheetSource();
    if (current.item.kind == ReviewItem::Pins && state >= ReviewItem::Unconfirmed)
        say(numberedPins(qs(m_draft.get("connector.pins")).split(' ')), "");
    if (source.rows.empty() || current.item.kind == ReviewItem::Link || current.item.kind == ReviewItem::Size)
        say(qs(quote), "muted");
    if (state == ReviewItem::Unconfirmed && current.item.rule && !current.item.rule->events.empty())
        say("It runs " + qs(current.item.rule->events) + ".", "muted");
    if (current.item.kind == ReviewItem::Size && !m_draft.get("display.active_width").empty())
        say("Active area " + qs(m_draft.get("display.active_width") + " × " + m_draft.get("display.active_height")),
            "muted");
    QHBoxLayout* actions = row({});
    if (state == ReviewItem::Unconfirmed)
        actions->addWidget(button(
            "Confirm", "I have checked this against the datasheet (Enter)", [this] { confirm(); }, "fix"));
    if (m_before)
        actions->addWidget(button(
            "Undo", "Takes back what was last taken from the page (Ctrl+Z)", [this] { undo(); }, "fix"));
    actions->addStretch();
    lines->addLayout(actions);
    m_grid->addWidget(m_detail, current.line + 1, 1, 1, reviewColumns - 1);
    m_detail->show();
    QWidget* before = current.fields.back();
    for (QPushButton* each : m_detail->findChildren<QPushButton*>())
        setTabOrder(std::exchange(before, each), each);
    update();
    emit sourceChanged(source);
    emit moved(current.title, m_detail);
}

void ReviewForm::start() {
    const auto open = std::find_if(m_rows.begin(), m_rows.end(),
                                   [&](const Row& each) { return each.item.state(m_draft) != ReviewItem::Confirmed; });
    goTo(open == m_rows.end() ? 0 : open - m_rows.begin());
}

void ReviewForm::goTo(std::size_t row, std::size_t field) {
    m_row = row;
    m_field = std::min(field, m_rows.at(row).fields.size() - 1);
    m_rows[row].fields[m_field]->setFocus(Qt::TabFocusReason);
    showDetail();
}

void ReviewForm::confirm() {
    try {
        confirmItem(m_draft, m_rows.at(m_row).item);
    } catch (const InputError& error) {
        m_rows[m_row].fields[m_field]->setFocus();
        return showDetail(qs(error.what()), "bad");
    }
    m_before.reset();
    showStates();
    emit edited();
    for (std::size_t next = m_row + 1; next < m_rows.size(); ++next)
        if (m_rows[next].item.state(m_draft) != ReviewItem::Confirmed)
            return goTo(next);
    showDetail();
    emit finished();
}

void ReviewForm::attempt(const std::function<QString()>& change) {
    QString message;
    const char* tone = "good";
    try {
        PanelDraft before = m_draft;
        message = change();
        m_before = std::move(before);
        emit edited();
    } catch (const InputError& error) {
        message = qs(error.what());
        tone = "bad";
    }
    const std::size_t row = m_row;
    const std::size_t field = m_field;
    rebuild();
    goTo(row, field);
    showDetail(message, tone);
}

void ReviewForm::undo() {
    if (!m_before)
        return;
    attempt([this] {
        m_draft = *m_before;
        return QString();
    });
    m_before.reset();
    showDetail("Taken back.");
}

void ReviewForm::takeCell(int page, QPointF at) {
    attempt([&] {
        const ReviewItem& item = m_rows.at(m_row).item;
        const std::vector<std::string> keys = keysOf(item);
        pb::takeCell(m_draft, item, keys.empty() ? "" : keys.at(std::min(m_field, keys.size() - 1)), *m_sheet, page,
                     at.x(), at.y());
        m_field = std::min(m_field + 1, keys.size() - 1);
        return QString();
    });
}

void ReviewForm::takeRegion(const SheetPlace& region) {
    attempt([&] { return qs(pb::takeRegion(m_draft, m_rows.at(m_row).item, *m_sheet, region)); });
}

bool ReviewForm::eventFilter(QObject* watched, QEvent* event) {
    for (std::size_t i = 0; event->type() == QEvent::FocusIn && i < m_rows.size(); ++i) {
        const auto& fields = m_rows[i].fields;
        if (const auto found = std::find(fields.begin(), fields.end(), watched); found != fields.end()) {
            m_field = found - fields.begin();
            if (std::exchange(m_row, i) != i)
                showDetail();
        }
    }
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Undo) && m_before) {
        undo();
        return true;
    }
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    const bool arrow =
        (key == Qt::Key_Up || key == Qt::Key_Down) && !(static_cast<QKeyEvent*>(event)->modifiers() & Qt::AltModifier);
    if (key == Qt::Key_Return || key == Qt::Key_Enter)
        confirm();
    else if (const std::size_t next = key == Qt::Key_Up ? m_row - 1 : m_row + 1; arrow && next < m_rows.size())
        goTo(next, m_field);
    return arrow || key == Qt::Key_Return || key == Qt::Key_Enter;
}

void ReviewForm::paintEvent(QPaintEvent* /*event*/) {
    if (!m_detail)
        return;
    // A label is as high as its row.
    const QRect line = m_rows.at(m_row).title->geometry();
    const int bottom = std::max(line.bottom(), m_detail->height() > 0 ? m_detail->geometry().bottom() : 0);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().selection);
    painter.drawRoundedRect(QRect(QPoint(0, line.top() - 2), QPoint(width() - 3, bottom + 2)).translated(m_body->pos()),
                            5, 5);
}

} // namespace pb::ui
