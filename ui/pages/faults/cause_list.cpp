#include "ui/pages/faults/cause_list.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/widgets/two_line_items.hpp"
#include <cmath>

namespace pb::ui {

CauseList::CauseList(const QString& name) {
    setObjectName(name);
    setAccessibleName(name);
    useTwoLineItems(this);
}

void CauseList::show(const Project& project, std::vector<Cause> causes) {
    clear();
    m_causes = std::move(causes);
    for (const Cause& cause : m_causes) {
        auto* item = new QListWidgetItem(
            QString("%1 %   %2").arg(std::floor(cause.match * 1000) / 10).arg(qs(titleOf(project, cause.faults))),
            this);
        item->setStatusTip(cause.faults.empty() ? "Nothing to mend." : qs(fixFor(project, cause.faults)));
    }
    setVisible(!m_causes.empty());
}

} // namespace pb::ui
