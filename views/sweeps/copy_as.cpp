#include "views/sweeps/copy_as.hpp"

#include "core/document/restatement.hpp"
#include "core/document/script_text.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"

#include <QAction>
#include <QApplication>
#include <QClipboard>

namespace axon::views {

CopyAs::CopyAs(Session& session, ModelOpener& opener, QWidget* window)
    : QObject(window), session_(session), opener_(opener), window_(window) {
    const auto add = [&](const QString& name, const QString& text, const Writer& write) {
        auto* action = new QAction(text, this);
        action->setObjectName(name);
        action->setEnabled(session.isOpen());
        connect(&session, &Session::opened, action, [action] { action->setEnabled(true); });
        connect(action, &QAction::triggered, this, [this, write] {
            bool hasToggles = false;
            session_.runner()
                .post([&](const Simulation& simulation) { hasToggles = simulation.hasToggles(); })
                .get();
            if (hasToggles) {
                refuse("some inputs are toggled, which only the window can do. Put them back first", *window_,
                       {});
                return;
            }
            copy(write, *window_, [this](const QString& news) { session_.report(Severity::Note, news); });
        });
        actions_ << action;
    };
    add("copyAsCommand", tr("Copy as &Command Line"), runCommand);
    add("copyAsPython", tr("Copy as &Python"), pythonScript);
}

void CopyAs::copy(const Writer& write, QWidget& asker, const Reporter& tell) {
    opener_.jobs().addWhenDue(tr("Copying…"), [this, write, &asker, tell]() -> JobQueue::Work {
        const Document& document = session_.document();
        if (document.isBusy()) {
            tell(tr("Nothing was copied, as the network is still being built."));
            return {};
        }
        session_.catchUp();
        return [this, write, &asker, tell, files = opener_.files(), params = session_.frame()->params,
                shown = document.setup()]() -> JobQueue::Finish {
            Restatement said;
            try {
                said = restate(files, shown, *params);
            } catch (const InputError& error) {
                said.obstacle = error.what();
            }
            const std::string text = write(said.request);
            if (toQt(text).toStdString() != text) {
                said.obstacle = "the name of one of its files is not UTF-8";
            }
            return [this, write, &asker, tell, said, text] {
                if (said.obstacle.empty()) {
                    QApplication::clipboard()->setText(toQt(text));
                    tell(tr("Copied. It trains from the start, as the window does after Init."));
                } else if (said.savingHelps) {
                    refuse(said.obstacle, asker, [this, write, &asker, tell] { copy(write, asker, tell); });
                } else {
                    refuse(said.obstacle, asker, {});
                }
            };
        };
    });
}

void CopyAs::refuse(const std::string& obstacle, QWidget& asker, const std::function<void()>& retry) {
    auto* box =
        new QuestionBox(asker.isVisible() ? &asker : window_, "cannotCopy", tr("Nothing Was Copied"),
                        tr("No command or script would give the window's numbers: %1.").arg(toQt(obstacle)), {},
                        retry ? QMessageBox::Cancel : QMessageBox::Close);
    if (retry) {
        box->setDefaultButton(box->addAnswer("saveAndCopy", tr("&Save and Copy"), QMessageBox::AcceptRole,
                                             [this, retry] { opener_.documentFiles().save(retry); }));
    }
    box->open();
}

} // namespace axon::views
