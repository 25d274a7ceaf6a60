// Times CGAL's triangulations for the benchmark, which keeps this process alive. Each line of input is
// "delaunay", "regular", "apollonius", "replace" or "sibson", a dimension, and a file of native doubles: each site's
// coordinates and then its weight. Each line of output gives the seconds taken and the size of the result.
#include <CGAL/Apollonius_graph_2.h>
#include <CGAL/Apollonius_graph_filtered_traits_2.h>
#include <CGAL/Delaunay_triangulation.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Epick_d.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_2.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_hierarchy_2.h>
#include <CGAL/natural_neighbor_coordinates_2.h>
#include <CGAL/spatial_sort.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Sites = std::vector<std::vector<double>>;

template <class Triangulation, class Convert>
void report(Triangulation triangulation, const Sites& sites, Convert convert) {
    std::vector<decltype(convert(sites[0]))> points;
    for (const auto& site : sites) {
        points.push_back(convert(site));
    }
    const auto start = std::chrono::steady_clock::now();
    triangulation.insert(points.begin(), points.end());
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << triangulation.number_of_vertices();
}

template <int dimension>
void reportIn(const Sites& sites) {
    using Space = CGAL::Epick_d<CGAL::Dimension_tag<dimension>>;
    report(CGAL::Delaunay_triangulation<Space>(dimension), sites,
           [](const auto& s) { return typename Space::Point_d(s.begin(), s.begin() + dimension); });
}

// The graph has no fast bulk insertion, so this sorts in space and starts each search at the last vertex.
void reportApollonius(const Sites& sites) {
    using Plain = CGAL::Simple_cartesian<double>;
    using Graph = CGAL::Apollonius_graph_2<CGAL::Apollonius_graph_filtered_traits_2<Plain>>;
    using Circle = std::pair<Plain::Point_2, double>;
    std::vector<Circle> circles;
    for (const auto& site : sites) {
        circles.push_back({{site[0], site[1]}, site[2]});
    }
    const auto start = std::chrono::steady_clock::now();
    CGAL::spatial_sort(circles.begin(), circles.end(),
                       CGAL::Spatial_sort_traits_adapter_2<Plain, CGAL::First_of_pair_property_map<Circle>>());
    Graph graph;
    Graph::Vertex_handle hint;
    for (const auto& [center, radius] : circles) {
        const auto vertex = graph.insert(Graph::Site_2(center, radius), hint);
        hint = vertex == Graph::Vertex_handle() ? hint : vertex;
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << graph.number_of_vertices();
}

// For the next two jobs, this many points are the sites, and the rest are new places or queries.
constexpr size_t firstSites = 100000;

std::vector<Kernel::Point_2> planePoints(const Sites& sites) {
    std::vector<Kernel::Point_2> points;
    for (const auto& site : sites) {
        points.push_back({site[0], site[1]});
    }
    return points;
}

// The weight of a new place is the number of the site that it replaces.
void reportReplacements(const Sites& sites) {
    using Vertex = CGAL::Triangulation_hierarchy_vertex_base_2<CGAL::Triangulation_vertex_base_2<Kernel>>;
    using Structure = CGAL::Triangulation_data_structure_2<Vertex, CGAL::Triangulation_face_base_2<Kernel>>;
    using Hierarchy = CGAL::Triangulation_hierarchy_2<CGAL::Delaunay_triangulation_2<Kernel, Structure>>;
    const auto points = planePoints(sites);
    std::vector<size_t> replaced;
    for (const auto& site : sites) {
        replaced.push_back(site[2]);
    }
    Hierarchy hierarchy;
    std::vector<Hierarchy::Vertex_handle> vertices;
    for (size_t i = 0; i < firstSites; i++) {
        vertices.push_back(hierarchy.insert(points[i]));
    }
    const auto start = std::chrono::steady_clock::now();
    for (size_t i = firstSites; i < points.size(); i++) {
        hierarchy.remove(vertices[replaced[i]]);
        vertices[replaced[i]] = hierarchy.insert(points[i]);
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << hierarchy.number_of_vertices();
}

// The queries are sorted in space, and each search starts at the last one's face. Only the weights are computed.
void reportSibson(const Sites& sites) {
    using Delaunay = CGAL::Delaunay_triangulation_2<Kernel>;
    auto points = planePoints(sites);
    const auto start = std::chrono::steady_clock::now();
    Delaunay delaunay(points.begin(), points.begin() + firstSites);
    CGAL::spatial_sort(points.begin() + firstSites, points.end());
    Delaunay::Face_handle hint;
    std::vector<std::pair<Kernel::Point_2, double>> weights;
    size_t count = 0;
    for (size_t i = firstSites; i < points.size(); i++) {
        hint = delaunay.locate(points[i], hint);
        weights.clear();
        CGAL::natural_neighbor_coordinates_2(delaunay, points[i], std::back_inserter(weights), hint);
        count += weights.size();
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << count;
}

int main() {
    std::string kind;
    int dimension;
    std::string path;
    while (std::cin >> kind >> dimension >> std::ws && std::getline(std::cin, path)) {
        std::ifstream file(path, std::ios::binary);
        Sites sites;
        for (std::vector<double> site(dimension + 1);
             file.read(reinterpret_cast<char*>(site.data()), site.size() * sizeof(double));) {
            sites.push_back(site);
        }
        if (kind == "apollonius") {
            reportApollonius(sites);
        } else if (kind == "replace") {
            reportReplacements(sites);
        } else if (kind == "sibson") {
            reportSibson(sites);
        } else if (kind == "regular") {
            report(CGAL::Regular_triangulation_2<Kernel>(), sites,
                   [](const auto& s) { return Kernel::Weighted_point_2({s[0], s[1]}, s[2]); });
        } else if (dimension == 2) {
            report(CGAL::Delaunay_triangulation_2<Kernel>(), sites,
                   [](const auto& s) { return Kernel::Point_2(s[0], s[1]); });
        } else if (dimension == 3) {
            report(CGAL::Delaunay_triangulation_3<Kernel>(), sites,
                   [](const auto& s) { return Kernel::Point_3(s[0], s[1], s[2]); });
        } else if (dimension == 4) {
            reportIn<4>(sites);
        } else {
            reportIn<6>(sites);
        }
        sites = Sites();
        // The line ends only now, so that freeing memory does not overlap the next measurement.
        std::cout << std::endl;
    }
}
