#include "tests/views/support/file_commands.hpp"

#include "core/formats/atomic_file.hpp"
#include "views/base/text.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/window/recovery/recovery.hpp"

#include <QAction>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMimeData>
#include <QPushButton>

namespace axon::test {

using namespace views;
using Path = std::filesystem::path;

void finish(Workbench& bench) {
    AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
    bench.session.settle();
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    activate(bench.window);
}

void choose(Workbench& bench, const QString& name) {
    auto& action = bench.find<QAction>(name);
    for (QMenu* menu : bench.window.findChildren<QMenu*>()) {
        if (menu->actions().contains(&action)) {
            menu->popup({});
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(&action).center());
            return;
        }
    }
}

void chooseFile(Workbench& bench, const QString& action, const Path& file) {
    choose(bench, action);
    enterFile(bench, file);
}

void enterFile(Workbench& bench, const Path& file) {
    auto& name = Workbench::findIn<QLineEdit>(bench.find<QFileDialog>(), "fileNameEdit");
    Workbench::findIn<QListView>(bench.find<QFileDialog>(), "listView").clearSelection(); // as typing does
    name.setText(toQt(file.string()));
    QTest::keyClick(&name, Qt::Key_Return);
    QApplication::processEvents();
    AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void drop(Workbench& bench, QObject& target, const Paths& files) {
    QList<QUrl> urls;
    for (const Path& file : files) {
        urls << QUrl::fromLocalFile(toQt(file.string()));
    }
    QMimeData data;
    data.setUrls(urls);
    const auto actions = Qt::CopyAction | Qt::MoveAction;
    QDragEnterEvent enter({5, 5}, actions, &data, Qt::LeftButton, Qt::ShiftModifier);
    QApplication::sendEvent(&target, &enter);
    QVERIFY(enter.isAccepted());
    QDropEvent release({5, 5}, actions, &data, Qt::LeftButton, Qt::ShiftModifier);
    QApplication::sendEvent(&target, &release);
    QCOMPARE(release.dropAction(), Qt::CopyAction);
    AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
}

void edit(Workbench& bench, const std::function<void(Document::Draft&)>& change, const QString& mergeKey) {
    bench.session.document().edit("Change", change, mergeKey);
    finish(bench);
}

void flipFirstInput(Document::Draft& draft) {
    auto table = std::make_shared<Table>(*draft.patterns);
    table->columns[1].numbers[0] = 1 - table->columns[1].numbers[0];
    draft.patterns = table;
}

void control(Workbench& bench, Qt::Key key) {
    bench.press(key, Qt::ControlModifier);
    finish(bench);
}

void answer(Workbench& bench, const QString& button) {
    AXON_WAIT_UNTIL(bench.window.findChild<QPushButton*>(button) != nullptr);
    QTest::mouseClick(&bench.find<QPushButton>(button), Qt::LeftButton);
    QApplication::processEvents();
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void changeOutside(const std::filesystem::path& file, const std::string& from, const std::string& to) {
    std::string text = bytesOf(file);
    writeAtomically(file, text.replace(text.find(from), from.size(), to));
}

QString startRecovery(Workbench& bench, const Path& root) {
    bench.find<Recovery>().start(root);
    AXON_WAIT_UNTIL(!bench.window.opener().isBusy());
    const auto* offer = bench.window.findChild<QDialog*>("recoveryOffer");
    return offer == nullptr ? QString() : Workbench::findIn<QListWidget>(*offer).item(0)->text();
}

std::string giOf(const Workbench& bench, size_t layer) {
    for (const ParamState& param : bench.frame().params->elements.at(layer).params) {
        if (param.info->path == "Layer.Inhib.Layer.Gi") {
            return param.value;
        }
    }
    return {};
}

void addRule(Workbench& bench, const std::string& text) {
    bench.session.document().edit(
        "Add Rule", [&](Document::Draft& draft) { draft.model.rules.push_back(parseRule(text, {})); });
    bench.session.settle();
}

} // namespace axon::test
