#include "ui/pages/faults/fault_list.hpp"

#include "core/faults/faults.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

namespace pb::ui {

FaultList::FaultList(Workbench& bench)
    : m_bench(bench), m_kind(new ChoiceBox("Kind of fault")), m_which(new ChoiceBox("Which fault")),
      m_active(column(nullptr, 0, 3)) {
    setObjectName("Fault list");
    QVBoxLayout* layout = column(this, 0, 6);
    QHBoxLayout* top = row({m_kind, button("Add", "Add this fault to the others", [this] { add(); })});
    top->setStretch(0, 1);
    layout->addLayout(top);
    layout->addWidget(m_which);
    layout->addLayout(m_active);
    connect(m_kind, &QComboBox::currentIndexChanged, this, &FaultList::fillChoices);
}

void FaultList::follow() {
    const Project& project = m_bench.document.project();

    if (const std::tuple link(project.panel, project.expected(), project.setup.mapping);
        std::exchange(m_link, link) == link)
        return;

    m_possible = possibleFaults(project);
    setEnabled(!m_possible.empty());
    m_kind->clear();
    for (const Fault& fault : m_possible)
        if (m_kind->findText(qs(fault.kind().title)) < 0)
            m_kind->addItem(qs(fault.kind().title));
    setFaults({});
}

void FaultList::fillChoices() {
    m_which->clear();
    for (int i = 0; i < std::ssize(m_possible); ++i)
        if (m_kind->currentText() == qs(m_possible[i].kind().title))
            m_which->addItem(qs(m_possible[i].advice(m_bench.document.project()).title), i);
    m_which->setEnabled(m_which->count() > 1);
}

void FaultList::add() {
    if (m_which->count() == 0)
        return;
    const Fault fault = m_possible.at(m_which->currentData().toInt());
    Faults next = m_faults;
    std::erase_if(next, [&](const Fault& other) { return other.excludes(fault); });
    next.push_back(fault);
    setFaults(next);
}

void FaultList::setFaults(Faults faults) {
    m_faults = std::move(faults);
    clearLayout(m_active);
    for (const Fault& fault : m_faults) {
        const FaultAdvice advice = fault.advice(m_bench.document.project());
        QHBoxLayout* head = row({paragraph(qs(advice.title), Text::Strong), button(
                                                                                "Remove", {},
                                                                                [this, fault] {
                                                                                    Faults rest = m_faults;
                                                                                    std::erase(rest, fault);
                                                                                    setFaults(rest);
                                                                                },
                                                                                "segment")});
        head->setStretch(0, 1);
        m_active->addSpacing(6);
        m_active->addLayout(head);
        m_active->addWidget(paragraph(qs(advice.cause), Text::Small, "muted"));
        m_active->addWidget(paragraph(qs(advice.fix), Text::Small));
    }
    if (m_faults.empty())
        m_active->addWidget(paragraph("No fault is added.", Text::Normal, "muted"));
    emit changed();
}

} // namespace pb::ui
