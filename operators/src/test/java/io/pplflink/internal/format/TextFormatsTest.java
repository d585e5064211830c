package io.pplflink.internal.format;

import static io.pplflink.internal.format.Decoded.assertHas;
import static io.pplflink.internal.format.Decoded.row;
import static io.pplflink.internal.format.Decoded.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      syslog => <34>1 2026-03-01T11:00:01.5+01:00 gw su - ID47 - \uFEFFfailed => {'@timestamp':'2026-03-01T10:00:01.5Z','severity':'crit','level':'CRIT','pid':null,'message':'failed'}
      syslog => <13>1 - - - - - [a x="1\\]" x="2"][b@1] => {'@timestamp':null,'host':null,'a':{'x':['1]',2]},'b@1':{},'message':''}
      syslog => 52 <13>1 2026-03-01T10:00:01Z gw app web.1 - [not data] => {'pid':'web.1','message':'[not data]'}
      syslog => <13>Mar  1 10:00:01 cron[7]: up => {'host':null,'app':'cron','pid':7,'message':'up'}
      syslog => <13>up => {'facility':'user','message':'up'}
      syslog => <189>12: *Mar  1 2026 10:00:01.5 UTC: %LINK-3-UPDOWN: down => {'@timestamp':'2026-03-01T10:00:01.5Z','app':'%LINK-3-UPDOWN','message':'down'}
      syslog => <189>date=2026-03-01 time=10:00:01 devname="a b" => {'facility':'local7','date':'2026-03-01','devname':'a b'}
      syslog => 2026-03-01T10:00:01+00:00 2001:db8::1 postfix/smtp[7]: to=<a@b>, delay=0.5, status=sent (250 ok) => {'host':'2001:db8::1','app':'postfix/smtp','to':'<a@b>','delay':0.5,'status':'sent'}
      syslog => Jun 14 15:16:01 gw sshd(pam_unix)[19]: failure; logname= uid=0 host=evil => {'app':'sshd(pam_unix)','logname':'','uid':0,'host':'gw'}
      syslog => Jul  1 09:00:55 mac Some Browser[12]: up => {'host':'mac','app':'Some Browser','pid':12}
      syslog => Jul  1 09:00:55 gw last message repeated 2 times => {'host':'gw','app':null}
      syslog => Feb  6 12:14:14 lb haproxy[1]: 10.0.1.2:333 [06/Feb/2009:12:14:10.655] in => {'@timestamp':'2009-02-06T12:14:14Z'}
      syslog => Mar  1 10:00:01 gw shop: @cee: {"ts":"2020-01-01T00:00:00Z","host":"own"} => {'@timestamp':'2020-01-01T00:00:00Z','host':'own'}
      syslog => <13>1 2026-03-01T10:00:01Z gw a - - - time=2020-01-01T00:00:00Z _error=x => {'@timestamp':'2026-03-01T10:00:01Z'}
      syslog => <13>Mar  1 10:00:01 gw fw: CEF:0|A|B|1|2|x|3|msg=a b => {'app':'fw','msg':'a b','severity':3}
      cef => CEF:0|A\\|B|C|1|2|a=b|High|msg=x\\=y\\nz u=/p?q=1 e= n=007 => {'deviceVendor':'A|B','name':'a=b','severity':'High','msg':'x=y\\nz','u':'/p?q=1','e':'','n':'007'}
      cef => <13>Mar  1 10:00:01 gw CEF:1|A|B|1|2|x|3|rt=Mar 01 2026 11:00:01 CET => {'@timestamp':'2026-03-01T10:00:01Z','host':'gw'}
      access => shop.example:443 ::1 - - [01/Mar/2026:10:00:01 +0000] "GET /a b HTTP/1.1" 200 - "-" "x \\"y\\" \\xC3\\xA9" "192.0.2.1" rt=0.5 => {'vhost':'shop.example:443','client':'::1','path':'/a b','bytes':null,'user_agent':'x \\u0022y\\u0022 é','forwarded_for':'192.0.2.1','rt':0.5}
      access => 192.0.2.1, 192.0.2.2 - - [01/Mar/2026:10:00:01 +0000] "\\x16\\x03" 400 0 => {'client':'192.0.2.1, 192.0.2.2','method':null,'request':'\\u0016\\u0003','status':400}
      access => 192.0.2.1 - ann lee [01/Mar/2026 10:00:01] "GET /" 200 7 => {'user':'ann lee','path':'/','protocol':null}
      klog => W20260301 10:00:01.5 7 a/b.cc:9] "x" is odd n=1 => {'@timestamp':'2026-03-01T10:00:01.5Z','level':'WARNING','message':'\\u0022x\\u0022 is odd n=1','n':1}
      klog => I0301 10:00:01.000001 7 a.go:9] "Synced" pod={"name":"a b"} level=9 => {'message':'Synced','pod':{'name':'a b'},'level':'INFO'}
      cri => 2026-03-01T10:00:01Z stdout F => {'stream':'stdout','message':''}
      cri => 2026-03-01T10:00:01Z stderr F E0101 00:00:01.000001 7 a.go:9] gone => {'@timestamp':'2026-03-01T10:00:01Z','caller':'a.go:9','message':'gone'}
      cri => 2026-03-01T10:00:01Z stdout F {"time":0.5} => {'@timestamp':'2026-03-01T10:00:01Z','time':0.5}
      log => 2026-03-01 10:00:01 INFO paid (order=71, ok=true) dn=uid=a,ou=b u=/p?q=1 a==b => {'order':71,'ok':true,'dn':'uid=a,ou=b','u':'/p?q=1','q':null,'a':null}
      log => 2026-03-01 10:00:01 INFO got {"ts":1,"time":"2020-01-01T00:00:00Z"} => {'@timestamp':'2026-03-01T10:00:01Z','ts':1}
      log => 2026-03-01 10:00:01 INFO got {"a":1} in 5 ms => {'a':1,'level':'INFO'}
      log => 2026-03-01T10:00:01Z {"time":"2020-01-01T00:00:00Z"} => {'@timestamp':'2020-01-01T00:00:00Z','_prefix':'2026-03-01T10:00:01Z'}
      log => ~\u001b[2m2026-03-01 10:00:01\u001b[0m \u001b[1;31mERR\u001b(B\u001b[m gone \u001b[36mn=\u001b[0m7~ => {'level':'ERROR','n':7,'_raw':'2026-03-01 10:00:01 ERR gone n=7'}
      log => Mar  1 10:00:01 INFO cart: paid => {'host':null,'level':'INFO'}
      """)
  void lineHasTheseFieldsByNameAndByAuto(String format, String line, String fields) {
    assertHas(row(format, line), fields);
    assertHas(row("auto", line), fields);
    assertThat(row("auto", line)).containsKey("_raw");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      syslog => <192>up => not syslog
      access => up => not an access log
      klog => I1301 25:00:01.1 7 a.go:9] up => its stamp is no time
      cef => CEF:0|A|B => fewer than 7
      w3c => a b => set columns
      zeek => a => set columns
      cri => 2026-03-01T10:00:01Z stdout P cut => last part
      cri => 2026-03-01T10:00:01Z stdout F {"a":1,"b => cut short
      docker => {"a":1} => no text in 'log'
      otlp => {"resourceSpans":[]} => no 'resourceLogs'
      cloudtrail => {"Records":[1]} => not a JSON object
      cloudwatch => H4sIAAAA => cut short
      auto => 2026-03-01T10:00:01Z {"a":1,"b => cut short
      auto => up => not a JSON object
      """)
  void malformedLineKeepsItsTextAndSaysWhy(String format, String line, String reason) {
    assertThat(row(format, line))
        .containsKey("_raw")
        .extractingByKey("_error")
        .asString()
        .contains(reason);
  }

  @Test
  void w3cTakesItsDayFromTheHeaderIfEntriesHaveNone() {
    assertHas(
        row(
            "auto",
            "#Version: 1.0\n#Date: 01-Mar-2026 00:00:00\n#Fields: time cs(User-Agent)\n10:00:01 \"a \"\"b\"\"\""),
        "{'@timestamp':'2026-03-01T10:00:01Z','cs(User-Agent)':'a \\u0022b\\u0022'}");
  }

  @Test
  void zeekHeaderInMidFileReplacesTheWholeOfTheLast() {
    List<Map<String, Object>> rows =
        rows(
            "auto",
            "#separator \\x7c\n#unset_field|?\n#path|dns\n#fields|a|b\n#types|string|set[count]\n7|?\n#close|x\n#separator \\x09\n#fields\tc\td\n7\t?\n7");

    assertHas(rows.get(0), "{'a':'7','b':null,'_path':'dns'}");
    assertHas(rows.get(1), "{'c':7,'d':'?','_path':null}");
    assertHas(
        rows.get(2), "{'_error':'invalid Zeek row: the header has 2 fields, and this line 1'}");
  }

  @Test
  void spacesThatAnEditorOrABrowserLeavesChangeNoField() {
    assertHas(
        row("auto", "2026-03-01 10:00:01 WARN slow n=7".replace(' ', '\u00a0')),
        "{'@timestamp':'2026-03-01T10:00:01Z','level':'WARN','n':7}");
    assertHas(
        row("auto", "#separator \\x09 \n#fields\ta\tn \n#types\tstring\tcount \nx\t7 "),
        "{'a':'x','n':7}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "logfmt"})
  void noBreakSpacesPartPairsOnlyInALineWithNoOtherSpace(String format) {
    assertHas(
        row(format, "a=x msg=\"no stock\" n=7".replace(' ', '\u00a0')),
        "{'a':'x','msg':'no stock','n':7}");
    assertHas(row(format, "price=1\u00a0000"), "{'price':'1\u00a0000'}");
    assertHas(row(format, "a=x\u00a0b=y n=7"), "{'a':'x\u00a0b=y','n':7}");
  }

  @Test
  void hexEscapeOfNginxIsReadButAnEscapedBackslashIsNot() {
    assertThat(row("json", "{\"a\":\"\\x22\\xC3\\xA9\\x5C\",\"b\":\"\\\\x22\",\"c\":\"\\xFF\"}"))
        .isEqualTo(Map.of("a", "\"é\\", "b", "\\x22", "c", "ÿ"));
  }
}
