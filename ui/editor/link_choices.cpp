#include "ui/editor/link_choices.hpp"

#include "core/draft/editing.hpp"
#include "core/draft/questions.hpp"
#include "core/links/link_types.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QtWidgets>

namespace pb::ui {

namespace {

/// Selects the draft's value, or puts on top what stands in for it.
void showLinkKey(ChoiceBox& box, const PanelDraft& draft, const std::string& path, const QString& unknown) {
    const int index = box.findData(qs(draft.get(path)), Qt::UserRole, Qt::MatchFixedString);
    const bool open = index < 0 || draft.get(path + "_basis") == "assumed";
    if (open)
        box.insertItem(0, index < 0 ? unknown : box.itemText(index) + " (assumed)");
    box.setCurrentIndex(open ? 0 : index);
    setTone(&box, open ? "warn" : "");
}

} // namespace

QString numberedPins(const QStringList& names) {
    QStringList parts;
    for (const QString& name : names.mid(0, 200))
        parts << QString::number(parts.size() + 1) + "\u00A0" + name;
    return parts.join("  ·  ");
}

QWidget* linkChoices(PanelDraft& draft, const std::function<void()>& chosen) {
    const LinkType* chosenType = linkTypeNamed(draft.get("link.type"));
    const LinkFacts* own = chosenType ? &chosenType->facts() : nullptr;
    auto* mappings = new ChoiceBox("link.mapping");
    for (const LinkType* type : linkTypes())
        for (const Mapping& mapping : type->facts().mappings)
            mappings->addItem(qs(type->facts().title) + ", " + qs(mapping.name), qs(mapping.name));
    showLinkKey(*mappings, draft, "link.mapping", own ? qs(own->title) + ", depth not known" : "not known");
    const bool lanes = own && own->carrier == Carrier::Packets;
    const std::string path = lanes ? "link.lanes" : "link.count";
    const QString noun = lanes ? "lane" : own ? qs(own->noun) : "link";
    auto* counts = new ChoiceBox(qs(path));
    for (int count = 1; own && count <= (lanes ? 4 : own->mostLinks); count = lanes ? count + 1 : count * 2)
        counts->addItem(QString("%1 %2%3").arg(count).arg(noun, count > 1 ? "s" : ""), QString::number(count));
    const bool several = counts->count() > 1;
    showLinkKey(*counts, draft, path, noun + "s not known");
    for (ChoiceBox* box : {mappings, counts}) {
        QObject::connect(box, &QComboBox::activated, box, [&draft, chosen, box] {
            const std::string value = box->currentData().toString().toStdString();
            const std::string key = box->objectName().toStdString();
            if (value.empty())
                return;
            if (const auto mapping = mappingNamed(value)) {
                setMapping(draft, *mapping);
                dropQuestions(draft, "link");
            }
            draft.set(key, value);
            draft.erase(key + "_basis");
            chosen();
        });
    }
    auto* both = new QWidget;
    column(both)->addLayout(row({mappings, counts, nullptr}));
    counts->setVisible(several);
    both->setFocusProxy(mappings);
    return both;
}

} // namespace pb::ui
