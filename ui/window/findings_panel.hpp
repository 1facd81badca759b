#pragma once

#include "ui/state/workbench.hpp"
#include "ui/widgets/layouts.hpp"

namespace pb::ui {

class FindingRow;

/// The findings as sentences, gravest first. Unchecked and passed rules are folded into a line each.
class FindingsPanel : public Card {
public:
    explicit FindingsPanel(Workbench& bench);

private:
    void showReport();
    FindingRow* nextRow();
    void addGroup(const Report& report, Status status, bool& open, const QString& summary);

    Workbench& m_bench;
    QVBoxLayout* m_list;
    std::vector<FindingRow*> m_rows; ///< Reused, since a drag brings a new report for every frame.
    std::size_t m_used = 0;
    bool m_uncheckedOpen = false;
    bool m_passesOpen = false;
};

} // namespace pb::ui
