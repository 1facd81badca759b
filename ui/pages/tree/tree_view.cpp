#include "ui/pages/tree/tree_view.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/board/tree_checks.hpp"
#include "core/exports/export.hpp"
#include "core/tree/tree_text.hpp"
#include "ui/look/qt_text.hpp"

namespace pb::ui {

namespace {

TreeView::Choices choicesAmong(const std::vector<TreeNode>& nodes) {
    TreeView::Choices choices;
    for (const TreeNode node : nodes) {
        const auto microvolts = node.number("regulator-max-microvolt");
        choices.values << qs(settingText(node));
        choices.titles << choices.values.back() +
                              (microvolts ? ", " + rounded(Rational(*microvolts, 1'000'000), Dimension::Voltage) : "");
    }
    choices.values << "none";
    choices.titles << "None";
    return choices;
}

TreeBox boxOf(const Fitting& fitting, const QString& role, TreeNode node) {
    if (!node)
        return {role, "None", "Not in the tree", Status::Warn};
    const TreeNode was = fitting.before->twin(node);
    const QString name = qs(node.labels().empty() ? node.name() : node.labels().front());
    if (!node.live())
        return {role, name, "Disabled", Status::Fail};
    if (!was)
        return {role, name, fitting.replaced ? "Replaces " + qs(settingText(fitting.replaced)) : "Added"};
    return {role, name, was.live() ? "Enabled" : "Enabled by the overlay"};
}

void addBoxes(const Project& project, const Fitting& fitting, TreeView& view) {
    const Survey& survey = fitting.survey;
    for (const TreeNode node : survey.path)
        view.path.push_back(boxOf(fitting,
                                  node == survey.path.back()    ? qs(survey.transmitter.source->name)
                                  : node == survey.path.front() ? "Display controller"
                                                                : "Passes it on",
                                  node));
    if (survey.panel)
        view.path.push_back(boxOf(fitting, qs(project.panel->id), survey.panel));
    view.beside = {boxOf(fitting, "Supply", survey.supply), boxOf(fitting, "Backlight", survey.backlight)};
    Report report;
    checkBoardTree(project, report);
    if (const Finding* supply = report.find(rules::treeSupply); survey.supply.live() && supply) {
        view.beside[0].status = supply->status;
        view.beside[0].state = !supply->value ? "Voltage not known"
                                              : rounded(*supply->value, Dimension::Voltage) +
                                                    (supply->status == Status::Fail ? " does not suit"
                                                     : survey.supplyByName          ? ", taken by its name"
                                                                                    : "");
    }
    view.choices[0].found = qs(settingText(survey.transmitter.first.node));
    view.choices[1].found = survey.backlight ? qs(settingText(survey.backlight)) : "none";
    view.choices[2].found = survey.supply ? qs(settingText(survey.supply)) : "none";
}

} // namespace

TreeView viewOfTree(const Project& project, const std::vector<std::shared_ptr<const Source>>& sources) {
    const DeviceTree& tree = *project.setup.board.tree;
    TreeView view{.choices = {TreeView::Choices(), choicesAmong(backlightsOf(tree)), choicesAmong(regulatorsOf(tree))}};
    try {
        for (const Transmitter& each : transmittersOf(tree, sources)) {
            view.choices[0].titles << qs(each.title());
            view.choices[0].values << qs(settingText(each.first.node));
        }
        const Survey present =
            surveyOf(project.setup.source ? transmitterOf(project)
                                          : chooseTransmitter(tree, sources, project.setup.board.transmitter,
                                                              project.panel->link.links));
        view.describesModule = describesModule(present, *project.panel);
        const Fitting fitting = treeInUse(project);
        view.hasEnable = fitting.replaced.has("enable-gpios");
        addBoxes(project, fitting, view);
        view.change = !fitting.after ? qs(nodeText(present.panel ? present.panel : present.transmitter.first.node))
                                     : qs(treeDiff(tree, *fitting.after));
        for (const std::string& note : fitting.notes)
            view.notes += qs(note) + "\n\n";
        if (fitting.after)
            view.notes += qs(loadingAdvice(identifierOf(*project.panel, '-')));
    } catch (const InputError& error) {
        view.question = qs(capitalised(error.what()));
        for (const auto& [key, title] :
             {std::pair{treeTransmitterKey, "Transmitter"}, {treeBacklightKey, "Backlight"}, {treeSupplyKey, "Supply"}})
            view.question.replace("with " + qs(key) + ".", QString("under %1.").arg(title));
    }
    return view;
}

} // namespace pb::ui
