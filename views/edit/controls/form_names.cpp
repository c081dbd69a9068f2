#include "views/edit/controls/form_names.hpp"

#include "views/base/text.hpp"

#include <QObject>

namespace axon::views {

FormNames formOf(std::string_view algorithm) {
    if (algorithm == "axon") {
        return {"spikingForm", QObject::tr("Spiking"), QObject::tr("The model with spiking neurons, in Axon"),
                QObject::tr("Open the Spiking T&win"), QObject::tr("spikes")};
    }
    if (algorithm == "axon2") {
        return {"axon2Form", QObject::tr("Spiking (Axon 2)"),
                QObject::tr("The model with spiking neurons in Axon 2, which learn from calcium and kinases"),
                QObject::tr("Open the Axon 2 T&win"), QObject::tr("Axon 2 spikes")};
    }
    if (algorithm == "leabra") {
        return {"rateForm", QObject::tr("Rate code"), QObject::tr("The model with rate-code neurons"),
                QObject::tr("Open the Rate-Code T&win"), QObject::tr("rate code")};
    }
    const QString name = toQt(std::string(algorithm));
    return {name + "Form", name, QObject::tr("The model in the algorithm %1").arg(name),
            QObject::tr("Open the T&win"), name};
}

} // namespace axon::views
