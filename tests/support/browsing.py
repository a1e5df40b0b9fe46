"""Looking at a page through selenium."""

import time


def resize(browser, width, height):
    size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)


def texts(browser, selector):
    script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
    return browser.execute_script(script, selector)


def wait_for(browser, selector, phrase):
    for _ in range(600):
        if any(phrase in text for text in texts(browser, selector)):
            return
        time.sleep(0.05)
    raise AssertionError(f"{phrase!r} never came among {texts(browser, selector)}")


def is_in_view(browser, selector):
    script = """const box = document.querySelector(arguments[0]).getBoundingClientRect();
        return box.width > 0 && box.left >= 0 && box.top >= 0
            && box.right <= innerWidth && box.bottom <= innerHeight"""
    return browser.execute_script(script, selector)
