/* Prints the topics of the document on stdin, other than basics. */
#include "topics/topics.h"

#include <stdio.h>

int main(void)
{
    TopicSet topics = topics_of_document(NULL);
    const char *separator = "";
    for (int topic = TOPIC_BASICS + 1; topic_names[topic]; topic++)
        if (topics & TOPIC_BIT(topic)) {
            printf("%s%s", separator, topic_names[topic]);
            separator = " ";
        }
    printf("\n");
    return 0;
}
