package org.chordale.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The HTML page in a real browser. */
class ViewerTest {
    private static final String MARKUP = "</script><img src=x onerror=document.title=1><b>&amp;<!--";
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void thePageIsSilentAndAsksForNothingButItself() {
        assertThat(browser.consoleMessages()).isEmpty();
        assertThat(browser.requests())
                .isNotEmpty()
                .allMatch(address -> address.endsWith("/page.html") || address.equals("data:,"));
    }

    private void show(String table, String... options) {
        Path page = folder.resolve("page.html");
        Run run = Run.of(
                table,
                Stream.concat(Stream.of("diagram", "-", "-o", page.toString()), Stream.of(options))
                        .toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        browser.open(page);
    }

    @Test
    void theSliderChangesTheOrderAndHoveringMarksTheSites() {
        show("x,y\n0,0\n4,0\n0,6\n-9,-9\n", "-k", "1..3", "--box=-10,-10,10,10");
        assertThat(browser.hover(0, 0)).containsExactly(0);
        long oneMark = browser.redPixels("marks");
        browser.find("#order").sendKeys(Keys.END);
        assertThat(browser.hover(1, 0)).containsExactly(0, 1, 2);
        assertThat(browser.redPixels("marks")).isGreaterThan(2 * oneMark);
        assertThat(browser.find("#order-value").getText()).isEqualTo("3");
    }

    @Test
    void draggingAndZoomingMoveTheView() {
        show("x,y\n0,0\n4,0\n-4,0\n", "--box=-10,-10,10,10");
        assertThat(browser.hover(150, 0)).containsExactly(1);
        browser.find("#marks").sendKeys("++++");
        assertThat(browser.hover(151, 0)).containsExactly(0);
        browser.find("#reset").click();
        browser.at(0, 0).clickAndHold().moveByOffset(300, 0).release().perform();
        assertThat(browser.hover(150, 0)).containsExactly(2);
    }

    @Test
    void theSwitchDrawsTheMosaic() {
        show("x,y,r\n0,0,1\n4,0,2\n0,6,0\n", "--radius", "r");
        assertThat(browser.redPixels("cells")).isZero();
        browser.find("#mosaic").click();
        assertThat(browser.redPixels("cells")).isGreaterThan(300);
    }

    @Test
    void markupInTheAttributesStaysText() {
        show("x,y,\"" + MARKUP + "\"\n0,0," + MARKUP + "\n5,5,plain\n9,0,plain\n", "-k", "3");
        assertThat(browser.hover(0, 0)).containsExactly(0, 1, 2);
        assertThat(browser.find("#details th:nth-child(2)").getText()).isEqualTo(MARKUP);
        assertThat(browser.find("#details td:nth-child(2)").getText()).isEqualTo(MARKUP);
        assertThat(browser.run("return document.querySelectorAll('img, b').length"))
                .isEqualTo(0L);
    }

    @Test
    void theGlobeTurns() {
        show("lon,lat\n0,0\n90,0\n180,0\n-90,0\n0,90\n0,-90\n10,1\n");
        List<Integer> near = browser.hover(-100, 0);
        assertThat(browser.hover(0, -300)).containsExactly(4);
        assertThat(browser.hover(550, 0)).isEmpty();
        browser.find("#turn").click();
        assertThat(browser.hover(0, 0)).containsExactly(2).isNotEqualTo(near);
        browser.at(-250, 0).clickAndHold().moveByOffset(500, 0).release().perform();
        assertThat(browser.hover(0, 0)).containsExactly(1);
    }

    @Test
    void theTwoSidedPlaneShowsBothSides() {
        show("x,y,side\n0,0,front\n1,5,front\n3,1,back\n4,4,back\n", "--space", "two-sided", "-k", "2");
        assertThat(browser.hover(0, 0)).containsExactly(0, 1);
        browser.find("#turn").click();
        assertThat(browser.hover(0, 0)).containsExactly(2, 3);
    }
}
