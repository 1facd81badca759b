#include "ui/widgets/parts.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "ui/look/qt_text.hpp"

#include <QButtonGroup>
#include <QFileDialog>
#include <QGridLayout>
#include <QPainter>
#include <QScrollArea>
#include <QSettings>
#include <QSpinBox>
#include <QStyledItemDelegate>
#include <QWheelEvent>

#include <array>

namespace pb::ui {
namespace {

QString runFileDialog(QFileDialog& dialog) {
    QSettings settings;
    if (const QString folder = settings.value("folder").toString();
        !folder.isEmpty() && dialog.acceptMode() == QFileDialog::AcceptOpen)
        dialog.setDirectory(folder);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString file = dialog.selectedFiles().value(0);
    settings.setValue("folder", QFileInfo(file).absolutePath());
    return file;
}

} // namespace

QLabel* label(const QString& text, Text role, const char* tone) {
    constexpr std::array roles{"small", "normal", "strong", "title"};
    auto* result = new QLabel;
    result->setTextFormat(Qt::PlainText);
    result->setText(text);
    result->setProperty("text-role", roles.at(static_cast<std::size_t>(role)));
    result->setProperty("tone", tone);
    return result;
}

QLabel* paragraph(const QString& text, Text role, const char* tone) {
    QLabel* result = label(text, role, tone);
    result->setWordWrap(true);
    result->setMinimumWidth(40);
    return result;
}

void setTone(QWidget* widget, const char* tone) {
    if (widget->property("tone").toString() == tone)
        return;
    widget->setProperty("tone", tone);
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
    widget->update();
}

const char* toneOf(std::optional<Status> status) {
    return status == Status::Fail ? "bad" : status == Status::Warn || status == Status::Waived ? "warn" : "";
}

QPushButton* button(const QString& text, const QString& tip, std::function<void()> clicked, const char* role) {
    auto* result = new QPushButton(text);
    result->setProperty("role", role);
    result->setToolTip(tip.isEmpty() ? tip : plainTip(tip));
    result->setCursor(Qt::PointingHandCursor);
    result->setFocusPolicy(Qt::TabFocus);
    result->setAutoDefault(false);
    // Like a click elsewhere, a click on a button first commits what is being typed.
    QObject::connect(result, &QPushButton::pressed, result, [result] {
        if (QWidget* typing = result->window()->focusWidget(); typing && typing != result)
            typing->clearFocus();
    });
    QObject::connect(result, &QPushButton::clicked, result, std::move(clicked));
    return result;
}

QSpinBox* numberBox(const QString& name, int lowest, int highest) {
    auto* box = new QSpinBox;
    box->setAccessibleName(name);
    box->setObjectName(name);
    box->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box->setAlignment(Qt::AlignRight);
    box->setKeyboardTracking(false);
    box->setRange(lowest, highest);
    box->setMinimumWidth(scaled(64));
    return box;
}

QLineEdit* textBox(const QString& name, const QString& text, const QString& hint) {
    auto* box = new QLineEdit(text);
    box->setObjectName(name);
    box->setAccessibleName(name);
    box->setPlaceholderText(hint);
    return box;
}

void addDialogButtons(QDialog& dialog, const QString& accept, const std::function<void()>& act) {
    QLabel* problem = paragraph({}, Text::Normal, "bad");
    QPushButton* confirm = button(
        accept, {},
        [&dialog, problem, act] {
            try {
                act();
                dialog.accept();
            } catch (const InputError& error) {
                problem->setText(qs(capitalised(error.what())));
            }
        },
        "primary");
    QHBoxLayout* buttons = row({problem, button("Cancel", {}, [&dialog] { dialog.reject(); }), confirm});
    buttons->setStretch(0, 1);
    static_cast<QBoxLayout*>(dialog.layout())->addLayout(buttons);
    confirm->setDefault(true);
}

void fitDialog(QDialog& dialog, int width) {
    dialog.ensurePolished();
    QLayout* layout = dialog.layout();
    const int wide = std::max(scaled(width), layout->totalMinimumSize().width());
    dialog.setMinimumSize(wide, layout->hasHeightForWidth() ? layout->totalHeightForWidth(wide)
                                                            : layout->totalSizeHint().height());
    dialog.resize(dialog.minimumSize());
}

QHBoxLayout* row(std::initializer_list<QWidget*> widgets) {
    auto* layout = new QHBoxLayout;
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(8);
    for (QWidget* widget : widgets) {
        if (widget)
            layout->addWidget(widget);
        else
            layout->addStretch();
    }
    return layout;
}

QVBoxLayout* column(QWidget* parent, int margin, int spacing) {
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins(margin, margin, margin, margin);
    layout->setSpacing(spacing);
    return layout;
}

QScrollArea* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidget(content);
    return area;
}

void clearLayout(QLayout* layout) {
    while (const std::unique_ptr<QLayoutItem> item{layout->takeAt(0)}) {
        if (item->layout())
            clearLayout(item->layout());
        if (QWidget* widget = item->widget()) {
            widget->hide();
            widget->deleteLater();
        }
    }
}

QString askToOpen(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QStringList askToOpenMany(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setFileMode(QFileDialog::ExistingFiles);
    return runFileDialog(dialog).isEmpty() ? QStringList() : dialog.selectedFiles();
}

QString askToSave(QWidget* parent, const QString& title, const QString& name, const QString& filter) {
    QFileDialog dialog(parent, title, QDir(QSettings().value("folder", QDir::currentPath()).toString()).filePath(name),
                       filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(name).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&dialog](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1, 1).remove(')').trimmed());
    });
    return runFileDialog(dialog);
}

QString askForFolder(QWidget* parent, const QString& title) {
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    return runFileDialog(dialog);
}

bool isImageName(const QString& file) {
    return QStringList{"png", "bmp", "jpg", "jpeg"}.contains(QFileInfo(file).suffix().toLower());
}

QString askForImage(QWidget* parent, const QString& title) {
    return askToOpen(parent, title, "Images (*.png *.bmp *.jpg *.jpeg);;All files (*)");
}

Card::Card() : body(column(this, 14)) {
    setProperty("role", "card");
    body->setContentsMargins(16, 12, 16, 12);
}

Segments::Segments(const QString& name, const QStringList& choices) : m_group(new QButtonGroup(this)) {
    setProperty("role", "segments");
    setAccessibleName(name);
    setObjectName(name);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(1, 1, 1, 1);
    layout->setSpacing(0);
    for (int i = 0; i < choices.size(); ++i) {
        QPushButton* choice = button(
            choices[i], {}, [this, i] { emit chosen(i); }, "segment");
        choice->setCheckable(true);
        m_group->addButton(choice, i);
        layout->addWidget(choice);
    }
    setCurrent(0);
}

int Segments::current() const {
    return m_group->checkedId();
}

void Segments::setCurrent(int index) {
    m_group->setExclusive(index >= 0);
    for (QAbstractButton* choice : m_group->buttons())
        choice->setChecked(m_group->id(choice) == index);
    m_group->setExclusive(true);
}

QAbstractButton* Segments::segment(int index) const {
    return m_group->button(index);
}

ChoiceBox::ChoiceBox(const QString& name) {
    setAccessibleName(name);
    setObjectName(name);
    setFocusPolicy(Qt::StrongFocus);
    setMaxVisibleItems(24);
    setItemDelegate(new QStyledItemDelegate(this));
    setStyleSheet("QComboBox { combobox-popup: 0; } QAbstractItemView::item { padding: 3px 6px; }");
}

QSize ChoiceBox::sizeHint() const {
    int widest = 0;
    for (int i = 0; i < count(); ++i)
        widest = std::max(widest, fontMetrics().horizontalAdvance(itemText(i)));
    return {std::min(widest, scaled(220)) + 38, fontMetrics().height() + 10};
}

QSize ChoiceBox::minimumSizeHint() const {
    return sizeHint().boundedTo({scaled(70), 1000});
}

void ChoiceBox::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QString tone = property("tone").toString();
    painter.setPen(tone == "bad"    ? theme().bad
                   : tone == "warn" ? theme().warn
                   : hasFocus()     ? theme().accent
                                    : theme().border);
    painter.setBrush(theme().well);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
    painter.setPen(isEnabled() ? theme().text : theme().muted);
    const QRect room = rect().adjusted(7, 0, -20, 0);
    painter.drawText(room, Qt::AlignVCenter, fontMetrics().elidedText(currentText(), Qt::ElideRight, room.width()));
    paintChevron(painter, {width() - 12.0, height() / 2.0}, hasFocus() ? theme().accent : theme().muted);
}

void ChoiceBox::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

StatusIcon::StatusIcon(Status status) : m_status(status) {
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
}

void StatusIcon::setStatus(Status status) {
    m_status = status;
    update();
}

QSize StatusIcon::sizeHint() const {
    return {scaled(16), scaled(16)};
}

void StatusIcon::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintStatus(painter, rect(), m_status);
}

FactList::FactList() : m_grid(new QGridLayout(this)) {
    m_grid->setContentsMargins(0, 0, 0, 0);
    m_grid->setVerticalSpacing(6);
    m_grid->setColumnStretch(1, 1);
}

void FactList::show(const Facts& facts) {
    while (m_rows.size() < facts.size()) {
        const int line = static_cast<int>(m_rows.size());
        m_rows.emplace_back(label({}, Text::Normal, "muted"), label({}));
        m_rows.back().second->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        m_rows.back().second->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        m_grid->addWidget(m_rows.back().first, line, 0);
        m_grid->addWidget(m_rows.back().second, line, 1);
    }
    for (std::size_t i = 0; i < m_rows.size(); ++i) {
        const auto [name, value] = m_rows[i];
        name->setVisible(i < facts.size());
        value->setVisible(i < facts.size());
        if (i < facts.size()) {
            name->setText(facts[i].first);
            value->setText(facts[i].second);
        }
    }
}

} // namespace pb::ui
