#include "views/edit/patterns/test_set_forms.hpp"

#include "core/document/table_sets.hpp"
#include "core/editing/holdout.hpp"
#include "core/formats/limits.hpp"
#include "core/tasks/feeds.hpp"
#include "views/base/action_button.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/session/session.hpp"

#include <QComboBox>
#include <QLineEdit>
#include <QSpinBox>

#include <algorithm>

namespace axon::views {
namespace {

using TestSetChange = std::function<void(const std::string& name, int every, Contents&, Extras&)>;

// `addFields` adds those that say where the rows come from.
void askForTestSet(Document& document, const QString& title, const QString& stem, QWidget* parent,
                   const std::function<TestSetChange(EditForm&)>& addFields) {
    QString free = stem;
    for (int number = 2; toQtList(document.model().tests, &Recipe::type).contains(free); ++number) {
        free = stem + QString::number(number);
    }
    auto* form = new EditForm(document, title, parent);
    auto* name = form->addText(EditForm::tr("&Name"), "name", free);
    const TestSetChange change = addFields(*form);
    auto* every = form->makeNumber("every", 0, limits::epochs, 1);
    every->setSpecialValueText(EditForm::tr("only when asked"));
    every->setSuffix(EditForm::tr(" (epochs)"));
    form->addGroup(EditForm::tr("&Test every"), {every});
    name->selectAll();
    name->setFocus();
    form->askToDo([=, &document] {
        Contents contents = document.contents();
        Extras extras = document.extras();
        change(name->text().simplified().toStdString(), every->value(), contents, extras);
        document.take(title, std::move(contents), std::move(extras));
    });
}

void askToHoldOut(Document& document, const std::vector<size_t>& chosen, QWidget* parent) {
    askForTestSet(document, EditForm::tr("Hold Out Patterns"), heldOutName, parent, [&](EditForm& form) {
        QStringList ways{EditForm::tr("A share of each class, at random")};
        if (!chosen.empty()) {
            ways << EditForm::tr("The selected patterns (%1)").arg(chosen.size());
        }
        auto* way = form.addChoice(EditForm::tr("&Rows"), "rows", ways, chosen.size() > 1 ? 1 : 0);
        auto* share = form.makeNumber("share", 1, 90, 20);
        auto* seed = form.makeNumber("seed", 0, INT_MAX, 1);
        share->setSuffix(" %");
        seed->setPrefix(EditForm::tr("seed "));
        QWidget* random = form.addGroup(EditForm::tr("&Share"), {share, seed});
        random->setEnabled(way->currentIndex() == 0);
        QObject::connect(way, &QComboBox::currentIndexChanged, random,
                         [random](int index) { random->setEnabled(index == 0); });
        return [=, &document](const std::string& name, int every, Contents& contents, Extras& extras) {
            const Model& model = document.model();
            const SharedTable& table = document.patterns();
            const std::vector<size_t> rows =
                way->currentIndex() == 1 || !table
                    ? chosen
                    : chooseTestRows(classesOf(*table, model.layers), share->value() / 100.0, seed->value());
            holdOutRows(model, name, every, rows, contents, extras);
        };
    });
}

void askToTestOn(Session& session, const QString& file, QWidget* parent) {
    Document& document = session.document();
    SharedTable table;
    Warnings warnings;
    if (!session.attempt([&] {
            table = readForEditing(toPath(file), document.model(), warnings);
            Warnings toldLater;
            matchColumns(*table, document.model().layers, toldLater);
        })) {
        return;
    }
    session.reportWarnings(warnings);
    askForTestSet(document, EditForm::tr("Add Test Set"), QFileInfo(file).baseName(), parent, [&](EditForm&) {
        return [table, &document](const std::string& name, int every, Contents& contents, Extras&) {
            addTestSet(document.model(), name, every, table, contents);
        };
    });
}

void askToRemoveTestSet(Document& document, QWidget* parent) {
    auto* form = new EditForm(document, EditForm::tr("Remove Test Set"), parent);
    const QComboBox* name =
        form->addChoice(EditForm::tr("&Test set"), "name", toQtList(document.model().tests, &Recipe::type), 0);
    form->ask([name](Document::Draft& draft) {
        std::erase_if(draft.model.tests,
                      [&](const Recipe& test) { return toQt(test.type) == name->currentText(); });
    });
}

} // namespace

QMenu* makeTestSetsMenu(Session& session, const std::function<std::vector<size_t>()>& chosenRows,
                        QWidget* parent) {
    Document& document = session.document();
    auto* menu = new QMenu(EditForm::tr("Test &Sets"), parent);
    QAction* holdOut = makeAction(menu, QString("holdOutPatterns"), EditForm::tr("&Hold Out Patterns…"), {},
                                  [=, &document] { askToHoldOut(document, chosenRows(), parent); });
    QAction* add =
        makeAction(menu, QString("addTestSet"), EditForm::tr("&Add from a Pattern Table…"), {}, [=, &session] {
            askForFile(
                parent,
                {EditForm::tr("Add Test Set"),
                 {EditForm::tr("Pattern tables (*.tsv *.csv *.dat *.txt *.gz)"),
                  EditForm::tr("All files (*)")}},
                [=, &session](const QString& file) { askToTestOn(session, file, parent); },
                Qt::QueuedConnection);
        });
    QAction* remove = makeAction(menu, QString("removeTestSet"), EditForm::tr("&Remove…"), {},
                                 [=, &document] { askToRemoveTestSet(document, parent); });
    menu->addActions({holdOut, add, remove});
    const auto enable = [=, &document] {
        holdOut->setEnabled(document.patterns() != nullptr);
        add->setEnabled(!document.model().layers.empty());
        remove->setEnabled(!document.model().tests.empty());
    };
    enable();
    QObject::connect(&document, &Document::changed, menu, enable);
    return menu;
}

} // namespace axon::views
