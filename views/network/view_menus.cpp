#include "views/network/view_menus.hpp"

#include "views/base/text.hpp"
#include "views/network/scene.hpp"

#include <QActionGroup>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSettings>

#include <cmath>

namespace axon::views {
namespace {

constexpr int storedCameras = 4;

std::optional<float> numberIn(const QLineEdit& field) {
    bool isNumber = false;
    const float value = field.text().toFloat(&isNumber);
    return isNumber && std::abs(value) < 1e30F ? std::optional(value) : std::nullopt;
}

void askForRange(Scene& scene, QWidget* parent) {
    const std::string variable = scene.frame().watch.variable;
    auto* dialog = new QDialog(parent);
    dialog->setObjectName("netRangeDialog");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(Scene::tr("Colour Range of %1").arg(toQt(variable)));
    auto* form = new QFormLayout(dialog);
    const auto addField = [&](const char* name, const QString& label, float value) {
        auto* field = new QLineEdit(QString::number(value), dialog);
        field->setObjectName(name);
        form->addRow(label, field);
        return field;
    };
    const QLineEdit* low = addField("low", Scene::tr("&From"), scene.range().low);
    const QLineEdit* high = addField("high", Scene::tr("&To"), scene.range().high);
    QLabel* complaint = plainLabel(dialog, "complaint");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel, dialog);
    form->addRow(complaint);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [=, &scene] {
        const auto from = numberIn(*low);
        const auto to = numberIn(*high);
        if (!from || !to || *from >= *to) {
            complaint->setText(Scene::tr("Give two numbers, the lower one first."));
            return;
        }
        scene.fixRange(variable, ValueRange{*from, *to});
        dialog->accept();
    });
    dialog->open();
}

QString settingOf(const Scene& scene, int number) {
    const QString model = toQt(scene.model().name).toUtf8().toPercentEncoding();
    return QString("cameras-1/%1-%2-%3").arg(model, scene.isSolid() ? "3d" : "2d", QString::number(number));
}

void storeCamera(const Scene& scene, int number) {
    const Viewpoint view = scene.viewpoint();
    QStringList numbers{view.flow == Flow::Upward ? "0" : "1"};
    for (const double value :
         {view.pose.yaw, view.pose.pitch, view.pose.zoom, view.pose.shift.x(), view.pose.shift.y()}) {
        numbers << QString::number(value, 'g', 9);
    }
    QSettings().setValue(settingOf(scene, number), numbers.join(' '));
}

std::optional<Viewpoint> storedCamera(const Scene& scene, int number) {
    std::vector<double> numbers;
    for (const QString& text : QSettings().value(settingOf(scene, number)).toString().split(' ')) {
        bool isNumber = false;
        numbers.push_back(text.toDouble(&isNumber));
        if (!isNumber || !(std::abs(numbers.back()) < 1e9)) {
            return std::nullopt;
        }
    }
    if (numbers.size() != 6) {
        return std::nullopt;
    }
    return Viewpoint{numbers[0] == 0 ? Flow::Upward : Flow::Rightward,
                     {numbers[1], numbers[2], numbers[3], {numbers[4], numbers[5]}}};
}

} // namespace

QMenu* makeColourMenu(Scene& scene, QWidget* parent) {
    auto* menu = new QMenu(Scene::tr("Network Colou&rs"), parent);
    QAction* fix = menu->addAction(Scene::tr("&Fix This Variable's Range…"), &scene, [&scene, parent] {
        if (!scene.isEmpty()) {
            askForRange(scene, parent);
        }
    });
    fix->setObjectName("netFixRange");
    QAction* release = menu->addAction(Scene::tr("&Release Its Range"), &scene, [&scene] {
        scene.fixRange(scene.frame().watch.variable, std::nullopt);
    });
    release->setObjectName("netReleaseRange");
    QObject::connect(menu, &QMenu::aboutToShow, &scene,
                     [&scene, release] { release->setEnabled(scene.rangeIsFixed()); });

    menu->addSeparator();
    auto* group = new QActionGroup(menu);
    using enum ColourScheme;
    for (const auto& entry : {std::pair(BlueOrange, Scene::tr("&Blue to Orange")),
                              std::pair(PurpleGreen, Scene::tr("&Purple to Green")),
                              std::pair(BlueWhiteRed, Scene::tr("Blue, &White, Red")),
                              std::pair(ColdHot, Scene::tr("&Cold to Hot, as in emergent"))}) {
        QAction* action =
            menu->addAction(entry.second, &scene, [&scene, entry] { scene.setScheme(entry.first); });
        action->setObjectName(QString("netColours%1").arg(static_cast<int>(entry.first)));
        group->addAction(action)->setCheckable(true);
        action->setChecked(entry.first == BlueOrange);
    }
    return menu;
}

QMenu* makeCameraMenu(Scene& scene, QWidget* parent) {
    auto* menu = new QMenu(Scene::tr("Ca&mera"), parent);
    QAction* separator = menu->addSeparator();
    for (int number = 1; number <= storedCameras; ++number) {
        const auto key = static_cast<Qt::Key>(Qt::Key_0 + number);
        auto* recall = new QAction(Scene::tr("Go to Position %1").arg(number), menu);
        recall->setShortcut(Qt::ALT | key);
        menu->insertAction(separator, recall);
        QObject::connect(recall, &QAction::triggered, &scene, [&scene, number] {
            if (const auto view = scene.isEmpty() ? std::nullopt : storedCamera(scene, number)) {
                scene.lookFrom(*view);
            }
        });
        // Its key must work whether or not the menu has been opened since it was stored.
        QObject::connect(menu, &QMenu::aboutToShow, &scene, [&scene, recall, number] {
            const bool stored = !scene.isEmpty() && storedCamera(scene, number);
            recall->setText(Scene::tr("Go to Position %1").arg(number) +
                            (stored ? "" : Scene::tr(" (none stored)")));
        });
        menu->addAction(Scene::tr("Store Position %1").arg(number), Qt::CTRL | Qt::ALT | key, &scene,
                        [&scene, number] {
                            if (!scene.isEmpty()) {
                                storeCamera(scene, number);
                            }
                        });
    }
    return menu;
}

} // namespace axon::views
