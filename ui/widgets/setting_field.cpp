#include "ui/widgets/setting_field.hpp"

#include "core/model/defaults.hpp"
#include "core/model/link_type.hpp"
#include "core/optical/optical_readings.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/state/stepping.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/range_bar.hpp"

#include <QHash>
#include <QKeyEvent>
#include <QKeySequence>
#include <QLineEdit>
#include <QSizePolicy>
#include <QToolTip>

namespace pb::ui {

QString textOf(const Setting& setting, Setting::Value value) {
    return setting.stored || !value ? qs(setting.format(value)) : rounded(*value, setting.dimension);
}

SettingField::SettingField(Workbench& bench, std::string_view key, Look look)
    : m_bench(bench), m_key(key), m_look(look), m_title(label({})), m_edit(new QLineEdit),
      m_choice(new ChoiceBox(qs(m_key) + " choice")), m_bar(new RangeBar),
      m_caption(paragraph({}, Text::Small, "muted")) {
    setObjectName(qs(m_key));
    m_edit->setAlignment(Qt::AlignRight);
    m_edit->installEventFilter(this);
    m_edit->setMinimumWidth(40);
    QVBoxLayout* layout = column(this, 0, 1);
    QHBoxLayout* top = row({m_title, m_edit, m_choice});
    layout->addLayout(top);
    layout->addWidget(m_bar);
    layout->addWidget(m_caption);
    if (look == Look::Full) {
        top->setStretch(0, 1);
        m_title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }
    m_title->setVisible(look == Look::Full);

    Document& document = bench.document;
    connect(m_edit, &QLineEdit::editingFinished, this, &SettingField::commitText);
    connect(m_choice, &QComboBox::activated, this, [this](int index) {
        m_bench.document.set(*m_setting, index < std::ssize(m_setting->choices) ? Setting::Value(index) : std::nullopt);
    });
    connect(m_bar, &RangeBar::pressed, this, [this] {
        m_edit->setFocus();
        m_bench.document.beginGesture();
    });
    connect(m_bar, &RangeBar::released, &document, &Document::endGesture);
    connect(m_bar, &RangeBar::dragged, this, [this](double value, double perPixel, bool snap) {
        if (m_setting)
            m_bench.document.set(*m_setting,
                                 draggedValue(m_bench.document.project(), *m_setting, value, perPixel, snap));
    });
    connect(&document, &Document::changed, this, &SettingField::bind);
    connect(&document, &Document::checked, this, &SettingField::showStatus);
    connect(&bench, &Workbench::themeChanged, this, &SettingField::showValue);
    bind();
}

QString SettingField::key() const {
    return m_setting ? qs(m_setting->key) : QString();
}

void SettingField::takeFocus() {
    (m_edit->isHidden() ? static_cast<QWidget*>(m_choice) : m_edit)->setFocus();
    m_edit->selectAll();
}

void SettingField::setReachable(std::optional<std::pair<Rational, Rational>> range) {
    m_reachable = range;
    m_bar->setReachable(range ? std::optional(std::pair(range->first.toDouble(), range->second.toDouble()))
                              : std::nullopt);
    showStatus();
}

int SettingField::divisor() const {
    return m_setting->perLink ? m_bench.document.displayDivisor() : 1;
}

void SettingField::bind() {
    if (const Project& project = m_bench.document.project(); project.panel != m_panel) {
        m_panel = project.panel;
        m_setting = findSetting(*m_panel, m_key == "strap" && m_panel->strap ? m_panel->strap->key() : m_key);
        if (parentWidget() || !m_setting)
            setVisible(m_setting.has_value());
        if (!m_setting)
            return;
        const bool number = m_setting->choices.empty();
        const std::string symbol =
            m_setting->topic == Topic::Power && m_setting->rule ? m_panel->symbol(**m_setting->rule) : "";
        m_title->setText(qs(symbol.empty() ? m_setting->title : symbol + "  " + m_setting->title));
        m_edit->setAccessibleName(qs(m_setting->title));
        m_choice->setAccessibleName(qs(m_setting->title));
        const char* empty = m_setting->optional ? "not given" : "";
        m_edit->setPlaceholderText(m_setting->topic == Topic::Optical ? unitOfReading(m_setting->dimension) : empty);
        m_edit->setVisible(number);
        m_choice->setVisible(!number);
        m_choice->clear();
        for (const std::string& choice : m_setting->choices)
            m_choice->addItem(qs(choice));
        if (!number && m_setting->optional)
            m_choice->addItem("not given");
        m_bar->setVisible(number && m_look == Look::Full && m_setting->topic != Topic::Source &&
                          m_key != rules::linkLanes.key && m_key != linkRateKey);
        m_usual = m_setting->of(startingProject(m_panel)).value_or(0).toDouble();
    }
    // A result that arrives must not wipe what is being typed.
    if (isVisible() && !(m_edit->isModified() && m_edit->hasFocus()))
        showValue();
}

void SettingField::showEvent(QShowEvent* /*event*/) {
    showValue();
}

void SettingField::showValue() {
    if (!m_setting)
        return;
    m_error.clear();
    m_bar->setBands(m_setting->bands(m_bench.document.project()), m_usual);
    if (m_look == Look::Full)
        m_edit->setFixedWidth(scaled(
            m_setting->perLink || m_key == rules::timingRate.key || m_key == rules::timingVtotal.key ? 116 : 88));
    const Setting::Value value = m_setting->of(m_bench.document.project());
    if (!m_setting->choices.empty())
        m_choice->setCurrentIndex(static_cast<int>(value.value_or(m_choice->count() - 1).num()));
    else if (const QString text = value ? textOf(*m_setting, *value / divisor()) : QString(); text != m_edit->text())
        m_edit->setText(text);
    m_edit->setModified(false);
    showStatus();
}

QString SettingField::caption() const {
    const auto bands = m_setting->bands(m_bench.document.project());
    if (const auto& source = m_bench.document.setup().source; source && m_setting->topic == Topic::Source)
        return m_key == sourcePllKey ? "the profile's is " + shown(source->clock.pll.si(), Dimension::Frequency)
                                     : "1 to 4";
    if (const int lanes = m_panel->link.packetLanes; m_key == rules::linkLanes.key)
        return lanes > 0 ? QString("the module has %1").arg(lanes) : "how many the module has is not known";
    if (bands.empty() || !bands.front().bounded())
        return bands.empty() || !bands.front().typ
                   ? "no limit of its own is known"
                   : "no limit is known · typical " + shown(*bands.front().typ, m_setting->dimension);
    const Limit& limit = bands.front();
    const int links = m_setting->perLink ? m_panel->link.links : 1;
    QStringList parts;
    if (m_setting->topic == Topic::Timing && bands.size() == 1 && !limit.symbol.empty())
        parts << qs(limit.symbol);
    if (links > 1 && divisor() == 1)
        parts = QStringList{(parts.value(0) + " " +
                             rounded(*m_setting->of(m_bench.document.project()) / links, m_setting->dimension) +
                             " per " + qs(m_panel->link.linkNoun()))
                                .trimmed()};
    parts << qs(describe(bands, m_setting->dimension, links));
    if (m_setting->topic == Topic::Signal && m_setting->dimension == Dimension::Time)
        parts << qs((*m_setting->rule)->events);
    if (limit.typ && bands.size() == 1 && m_setting->topic != Topic::Timing)
        parts << "typical " + shown(*limit.typ, m_setting->dimension);
    if (limit.basis != Basis::Datasheet)
        parts << qs(nameOf(limit.basis));
    if (limit.tentative)
        parts << "tentative";
    QString text = parts.join(" · ");
    if (m_reachable) {
        const QString low = rounded(m_reachable->first / links, m_setting->dimension, 2);
        const QString high = rounded(m_reachable->second / links, m_setting->dimension, 2);
        text += "\nreachable: " + (low == high ? high : low.section(' ', 0, 0) + " – " + high) +
                (links > 1 ? " per " + qs(m_panel->link.linkNoun()) : "");
    }
    return text;
}

void SettingField::showStatus() {
    if (!m_setting || !isVisible())
        return;
    const Document& document = m_bench.document;
    const Finding* own = document.report() ? document.report()->find(m_setting->key) : nullptr;
    const auto status = document.statusOf(m_setting->key);
    const auto made = madeInstead();
    const Setting::Value value = made ? made : m_setting->of(document.project());
    m_bar->setValue(value ? std::optional(value->toDouble()) : std::nullopt, status);
    setTone(m_edit, m_error.isEmpty() ? toneOf(made ? std::nullopt : status) : "bad");
    setTone(m_choice, toneOf(status));
    const bool captioned = m_look == Look::Full && m_setting->choices.empty();
    m_caption->setVisible(captioned);
    const QString instead = made ? "The source makes " + rounded(*made, m_setting->dimension) + ".\n" : QString();
    if (captioned)
        m_caption->setText(m_error.isEmpty() ? instead + caption() : m_error);
    const bool amiss = made && status && *status < Status::Waived;
    setTone(m_caption, m_error.isEmpty() ? (amiss ? toneOf(status) : "muted") : "bad");
    setToolTip(plainTip(m_error.isEmpty() ? qs(own ? own->message() : m_setting->title) : m_error));
}

/// What is judged in place of the value that was asked for, where the source cannot make that.
std::optional<Rational> SettingField::madeInstead() const {
    const Project& project = m_bench.document.project();
    if (m_key != rules::timingClock.key && m_key != rules::timingRate.key)
        return std::nullopt;
    const Timing made = project.achieved();
    if (made == project.setup.timing)
        return std::nullopt;
    return m_key == rules::timingClock.key ? made.clock.si() : made.frameRate();
}

/// A bare number takes the unit that the field showed, or else that of its limit.
std::string SettingField::typedText() const {
    std::string text = m_edit->text().trimmed().toStdString();
    if (text.empty() || text.find_first_not_of("+-0123456789.,") != std::string::npos)
        return text;
    if (m_setting->topic == Topic::Optical)
        return text + unitOfReading(m_setting->dimension);
    const Project& project = m_bench.document.project();
    Setting::Value model = m_setting->of(project);
    if (const auto bands = m_setting->bands(project);
        model.value_or(0) == 0 && !bands.empty() && bands.front().bounded())
        model = (bands.front().max ? bands.front().max : bands.front().min)->value;
    if (!model || isCount(m_setting->dimension))
        return text;
    return text + textOf(*m_setting, *model / divisor()).section(' ', 1).toStdString();
}

void SettingField::commitText() {
    if (!m_setting || !m_edit->isModified())
        return;
    m_edit->setModified(false);
    const std::string text = typedText();

    const QString error = m_bench.document.edit(qs(m_setting->title), [&](Project& project) {
        const Setting::Value value = parseFor(project, *m_setting, text);
        assign(project, *m_setting, value ? *value * divisor() : value, m_bench.document.hold());
    });
    emit entered(error.isEmpty() ? error : qs(m_setting->title) + ": " + error);
    if (error.isEmpty())
        return showValue();
    m_error = error;
    showStatus();
    if (m_look == Look::Compact)
        QToolTip::showText(m_edit->mapToGlobal(m_edit->rect().bottomLeft()), plainTip(error), m_edit);
}

bool SettingField::handleKey(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        showValue();
        return true;
    }
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        commitText();
        m_edit->selectAll();
        if (m_error.isEmpty())
            emit confirmed();
        return true;
    }
    static const QHash<int, int> stepsByKey{
        {Qt::Key_Up, 1}, {Qt::Key_Down, -1}, {Qt::Key_PageUp, 10}, {Qt::Key_PageDown, -10}};
    const int steps = stepsByKey.value(event->key());
    if (steps == 0 || !m_setting)
        return false;
    commitText();
    m_bench.document.set(
        *m_setting, nudgedValue(m_bench.document.project(), *m_setting, steps, event->modifiers() & Qt::ShiftModifier));
    return true;
}

bool SettingField::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::KeyPress)
        return handleKey(static_cast<QKeyEvent*>(event));
    // Unless text is being typed, Undo and Redo are the document's.
    if (event->type() == QEvent::ShortcutOverride && !m_edit->isModified()) {
        const auto* key = static_cast<QKeyEvent*>(event);
        return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
    }
    return QWidget::eventFilter(watched, event);
}

} // namespace pb::ui
