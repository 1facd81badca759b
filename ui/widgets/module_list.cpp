#include "ui/widgets/module_list.hpp"

#include "core/library/search.hpp"
#include "core/links/link_types.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/two_line_items.hpp"

#include <QAbstractItemView>
#include <QApplication>
#include <QItemSelectionModel>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QListWidgetItem>
#include <QModelIndex>
#include <QPainter>
#include <QRect>
#include <QSizePolicy>
#include <QStyle>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace pb::ui {

ModuleList::ModuleList(Workbench& bench)
    : m_bench(bench), m_search(new QLineEdit), m_list(new QListView), m_modules(new LibraryFilter(bench, this)),
      m_empty(paragraph("No module matches. To add yours, open its datasheet (Ctrl+O).", Text::Normal, "muted")),
      m_resemblance(paragraph(qs(resemblanceWarning), Text::Small, "warn")), m_size(new ChoiceBox("Size")),
      m_interface(new ChoiceBox("Interface")), m_maker(new ChoiceBox("Maker")) {
    m_size->addItems({"Size", "up to 8″", "8 to 13″", "13 to 24″", "over 24″"});
    m_interface->addItem("Link");
    for (const LinkType* type : linkTypes())
        for (const std::string& name : type->facts().filters)
            m_interface->addItem(qs(name));
    m_list->setModel(m_modules);
    fillMakers();
    m_list->setObjectName("Modules");
    m_resemblance->setObjectName("Resemblance");
    m_search->setPlaceholderText("Search: model, size, LVDS, 12 V…");
    m_search->setAccessibleName("Search modules");
    m_search->installEventFilter(this);
    m_list->setAccessibleName("Modules");
    m_list->installEventFilter(this);
    useTwoLineItems(m_list);
    m_list->setUniformItemSizes(true);
    setFocusProxy(m_search);
    QVBoxLayout* layout = column(this);
    layout->addWidget(m_search);
    QHBoxLayout* filters = row({m_size, m_interface, m_maker});
    filters->setSpacing(3);
    layout->addLayout(filters);
    for (ChoiceBox* filter : {m_size, m_interface, m_maker}) {
        filter->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        filter->view()->setMinimumWidth(scaled(150));
        connect(filter, &QComboBox::activated, this, &ModuleList::filter);
    }
    connect(&bench, &Workbench::libraryChanged, this, &ModuleList::fillMakers);
    layout->addWidget(m_empty);
    layout->addWidget(m_resemblance);
    layout->addWidget(m_list, 1);
    connect(m_search, &QLineEdit::textChanged, this, &ModuleList::filter);
    connect(m_list, &QListView::clicked, this, &ModuleList::pickCurrent);
    connect(m_list->selectionModel(), &QItemSelectionModel::currentChanged, this, [this](const QModelIndex& index) {
        if (index.isValid())
            emit highlighted(qs(m_modules->panel(index)->id));
    });
    connect(&bench, &Workbench::libraryChanged, this, &ModuleList::filter);
    connect(&bench.document, &Document::changed, this, [this] {
        if (m_marked != m_bench.document.panel().id)
            filter();
    });
    filter();
}

void ModuleList::fillMakers() {
    QStringList makers;
    for (const Library::Entry& entry : m_bench.library.entries())
        if (!entry.panel->maker.empty() && !makers.contains(qs(entry.panel->maker)))
            makers << qs(entry.panel->maker);
    makers.sort(Qt::CaseInsensitive);
    m_maker->clear();
    m_maker->addItems(QStringList{"Maker"} + makers);
}

bool ModuleList::passesFilters(const Panel& panel) const {
    const double inches = std::hypot(panel.activeWidth.toDouble(), panel.activeHeight.toDouble()) / 0.0254;
    // A little above the filter's words, since an 8″ module measures 8.04″.
    constexpr std::array bounds{0.0, 8.2, 13.2, 24.2};
    const auto size = std::lower_bound(bounds.begin(), bounds.end(), inches) - bounds.begin();
    return (m_size->currentIndex() == 0 || m_size->currentIndex() == size) &&
           (m_interface->currentIndex() == 0 || qs(panel.link.summary()).endsWith(m_interface->currentText())) &&
           (m_maker->currentIndex() <= 0 || m_maker->currentText() == qs(panel.maker));
}

void ModuleList::filter() {
    m_marked = m_bench.document.panel().id;
    std::vector<Library::Match> matches = m_bench.library.search(m_search->text().toStdString());
    std::erase_if(matches, [this](const Library::Match& match) { return !passesFilters(*match.entry->panel); });
    std::set<std::string> ids;
    for (const Library::Match& match : matches)
        ids.insert(match.entry->panel->id);
    m_modules->setTest([ids](const Panel& panel) { return ids.contains(panel.id); });
    const Likeness best = matches.empty() ? Likeness::Part : matches.front().likeness;
    QModelIndex current = m_modules->find(best == Likeness::Same ? matches.front().entry->panel->id : m_marked);
    if (!current.isValid() && !m_search->text().trimmed().isEmpty())
        current = m_modules->index(0, 0);
    // Enter must not take a module that only resembles the one that was typed.
    m_list->setCurrentIndex(best > Likeness::Part ? QModelIndex() : current);
    m_resemblance->setVisible(best > Likeness::Part);
    m_empty->setVisible(m_modules->rowCount() == 0);
}

void ModuleList::pickCurrent() {
    if (m_list->currentIndex().isValid())
        emit picked(qs(m_modules->panel(m_list->currentIndex())->id));
}

bool ModuleList::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        pickCurrent();
        return true;
    }
    if (watched == m_search && (key == Qt::Key_Up || key == Qt::Key_Down))
        return QApplication::sendEvent(m_list, event);
    return false;
}

} // namespace pb::ui
