#include "core/store/photo_text.hpp"

#include "core/base/error.hpp"
#include "core/base/packing.hpp"
#include "core/base/text.hpp"
#include <nlohmann/json.hpp>

namespace pb {

std::string serializePhoto(const PhotoResult& photo) {
    nlohmann::json json{{"outcome", photo.outcome},
                        {"causes", nlohmann::json::array()},
                        {"tied", photo.tied},
                        {"pattern", photo.betterPattern},
                        {"summary", photo.summary},
                        {"fix", photo.fix},
                        {"jpeg", replaced(toBase64(photo.jpeg), "\n", "")}};
    for (const PhotoResult::Cause& cause : photo.causes)
        json["causes"].push_back({{"faults", cause.faults}, {"match", cause.match}});
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

PhotoResult parsePhoto(const std::string& text) {
    constexpr auto damaged = "the result of its photo is damaged. Restore the file from a copy.";
    try {
        const auto json = nlohmann::json::parse(text);
        const auto jpeg = fromBase64(json.at("jpeg").get<std::string>());
        const int outcome = json.at("outcome");
        if (!jpeg || outcome < PhotoResult::Healthy || outcome > PhotoResult::Faulty)
            throw InputError(damaged);
        PhotoResult photo{static_cast<PhotoResult::Outcome>(outcome),
                          {},
                          json.at("tied"),
                          json.at("pattern"),
                          json.at("summary"),
                          json.at("fix"),
                          *jpeg};
        for (const auto& cause : json.at("causes"))
            photo.causes.push_back({cause.at("faults"), cause.at("match")});
        return photo;
    } catch (const nlohmann::json::exception&) {
        throw InputError(damaged);
    }
}

} // namespace pb
