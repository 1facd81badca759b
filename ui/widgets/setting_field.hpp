#pragma once

#include "ui/state/workbench.hpp"
#include "ui/widgets/choices.hpp"

#include <QEvent>
#include <QKeyEvent>
#include <QLabel>
#include <QShowEvent>
#include <QWidget>

class QLineEdit;

namespace pb::ui {

class RangeBar;

/// In full if it is stored as it is, else rounded.
QString textOf(const Setting& setting, Setting::Value value);

/// The editor of one setting, kept in step with the document. It hides itself for a module without that setting.
class SettingField : public QWidget {
    Q_OBJECT

public:
    enum class Look {
        Full,    ///< Title, value, range bar and the limit in words.
        Compact, ///< The value alone.
    };

    /// The key "strap" stands for whichever strap the module has.
    SettingField(Workbench& bench, std::string_view key, Look look = Look::Full);
    SettingField(Workbench& bench, const Rule& rule, Look look = Look::Full) : SettingField(bench, rule.key, look) {}

    QString key() const;
    void takeFocus();
    void setReachable(std::optional<std::pair<Rational, Rational>> range);

signals:
    /// Text was committed; `problem` is empty if it was taken.
    void entered(const QString& problem);
    /// Enter was pressed, and nothing was wrong.
    void confirmed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void bind();
    void showValue();
    void showStatus();
    void commitText();
    bool handleKey(QKeyEvent* event);
    QString caption() const;
    std::string typedText() const;
    std::optional<Rational> madeInstead() const;
    int divisor() const;

    Workbench& m_bench;
    std::string m_key;
    Look m_look;
    std::shared_ptr<const Panel> m_panel;
    std::optional<Setting> m_setting;
    std::optional<std::pair<Rational, Rational>> m_reachable;
    QString m_error;
    double m_usual = 0;
    QLabel* m_title;
    QLineEdit* m_edit;
    ChoiceBox* m_choice;
    RangeBar* m_bar;
    QLabel* m_caption;
};

} // namespace pb::ui
