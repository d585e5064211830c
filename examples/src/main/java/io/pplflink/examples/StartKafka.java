package io.pplflink.examples;

/** Runs a {@link LocalKafka} with the topics that the arguments name, until it is stopped. */
public final class StartKafka {
  private StartKafka() {}

  /** Prints a line for a shell when the broker is ready. */
  public static void main(String[] topics) throws InterruptedException {
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
    LocalKafka kafka = LocalKafka.start();
    Runtime.getRuntime().addShutdownHook(new Thread(kafka::close));
    for (String topic : topics) {
      kafka.createTopic(topic, 1);
    }
    System.out.println("export KAFKA=" + kafka.bootstrapServers());
    Thread.currentThread().join();
  }
}
