// Times CGAL's Delaunay and regular triangulations for the benchmark, which keeps this process alive.
// Each line of input names a file of native doubles, three to a site (x, y, weight), after the word
// "delaunay" or "regular". Each line of output gives the seconds taken and the number of vertices.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_2.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

template <class Triangulation, class Point>
void report(const std::vector<Point>& points) {
    const auto start = std::chrono::steady_clock::now();
    Triangulation triangulation;
    triangulation.insert(points.begin(), points.end());
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << taken.count() << ' ' << triangulation.number_of_vertices();
}

int main() {
    std::string kind;
    std::string path;
    while (std::cin >> kind >> std::ws && std::getline(std::cin, path)) {
        std::ifstream file(path, std::ios::binary);
        std::vector<Kernel::Point_2> plain;
        std::vector<Kernel::Weighted_point_2> weighted;
        for (double site[3]; file.read(reinterpret_cast<char*>(site), sizeof site);) {
            plain.emplace_back(site[0], site[1]);
            weighted.emplace_back(plain.back(), site[2]);
        }
        if (kind == "regular") {
            report<CGAL::Regular_triangulation_2<Kernel>>(weighted);
        } else {
            report<CGAL::Delaunay_triangulation_2<Kernel>>(plain);
        }
        // The line ends only now, so that freeing the triangulation does not overlap the next measurement.
        std::cout << std::endl;
    }
}
